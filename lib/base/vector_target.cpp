#include "lib/base/vector_target.hpp"

#include "lib/base/highway_targets.hpp"
// Only after the choice of targets.
#include <hwy/targets.h>

namespace katspp::base {

std::string vector_target() {
  return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace katspp::base
