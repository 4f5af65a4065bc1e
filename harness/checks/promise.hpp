// What the paper's theorems promise of each solver, worked out from the task alone.
#pragma once

#include <cstdint>
#include <optional>

#include "harness/checks/checks.hpp"

namespace katspp::checks {

enum class Method {
  kBicriteria,
  kTwoPair,
  kTreeDoubling,
  kRootedCycles,
  kOrienteeringCover,
  kStrollCover,
  /// `exact-dp` and `branch-cut`.
  kExact,
  /// No theorem speaks of it.
  kOther,
};

struct Promise {
  Method method = Method::kOther;
  int most_paths = 0;
  /// The theorem's factor. Nothing on a non-metric, or with a heuristic oracle.
  std::optional<std::int64_t> factor;
  /// Algorithm 1's L, if the method runs it.
  std::int64_t iterations = 0;
  /// For the makespan covers: floor(k·ln m) + 1, the most paths that visit a node.
  int most_oracle_calls = 0;
};

Promise promise_of(const JobEvidence& evidence);

}  // namespace katspp::checks
