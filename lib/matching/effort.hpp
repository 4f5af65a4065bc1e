// A model of what each step costs, by which `auto` and `auction` choose their next one.
//
// The unit is about a nanosecond on a current core. No clock is read and the CPU is not asked, so
// the choices, and with them the results, are the same on every machine.
#pragma once

#include <cstdint>

#include "katspp/matcher.hpp"

namespace katspp::matching {

using Effort = std::int64_t;

struct StepEfforts {
  /// A core search's work on one row that it reaches, and on one entry of its heap.
  static constexpr Effort kCoreRow = 60;
  static constexpr Effort kHeapEntry = 30;

  explicit StepEfforts(const AssignmentProblem& problem) {
    constexpr Effort kCacheBytes = 24 << 20;
    const Effort row_bytes = Effort{problem.size()} * (problem.is_narrow() ? 4 : 8);
    const Effort bytes_per_unit = row_bytes * problem.size() <= kCacheBytes ? 24 : 10;
    scan = 30 + row_bytes / bytes_per_unit;
    refresh = scan + 350 + row_bytes / 40;
  }

  /// Whether rows are so long that a search on the core can beat one that reads them in full.
  [[nodiscard]] bool core_pays() const { return scan > kCoreRow + 5 * kHeapEntry; }

  /// One pass over a full row.
  Effort scan;
  /// Choosing a row's arcs for the core.
  Effort refresh;
};

}  // namespace katspp::matching
