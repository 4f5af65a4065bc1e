// Counts of work done. Unlike times, they depend on neither the machine nor the vector width.
#pragma once

#include <cstdint>

namespace katspp {

struct Work {
  /// Full rows that a matcher read.
  std::uint64_t rows_scanned = 0;
  /// Augmenting paths or bids.
  std::uint64_t augmentations = 0;
  /// Path/cycle covers solved.
  std::uint64_t covers = 0;
  /// A solver's own unit: DP states, branch nodes, moves tried, oracle calls.
  std::uint64_t steps = 0;

  Work& operator+=(const Work& other) {
    rows_scanned += other.rows_scanned;
    augmentations += other.augmentations;
    covers += other.covers;
    steps += other.steps;
    return *this;
  }
  bool operator==(const Work&) const = default;
};

}  // namespace katspp
