#include "lib/matching/vector_target.hpp"

#include "lib/matching/highway_targets.hpp"
// Only after the choice of targets.
#include <hwy/targets.h>

namespace katspp {

std::string vector_target() {
  return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace katspp
