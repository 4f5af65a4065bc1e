// Runs a test's body with each set of vector instructions.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lib/base/highway_targets.hpp"
// Only after the choice of targets.
#include <hwy/targets.h>

namespace katspp::testing {

/// Calls `body` once for each compiled target that this CPU supports, the scalar one first.
template <typename Body>
void for_each_vector_target(const Body& body) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;
  std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  std::ranges::reverse(targets);
  for (const std::int64_t target : targets) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    body();
  }
}

}  // namespace katspp::testing
