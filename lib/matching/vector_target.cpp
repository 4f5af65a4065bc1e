#include "lib/matching/vector_target.hpp"

#include <hwy/targets.h>

namespace katspp {

std::string vector_target() {
  return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace katspp
