// The 64-bit fallback for a 32-bit matrix whose sums do not fit 32 bits.
#pragma once

#include <algorithm>
#include <vector>

#include "katspp/matrix.hpp"

namespace katspp::metric {

/// Whether 32 bits could make a path of two arcs look no cheaper than a missing arc.
inline bool narrow_sums_overflow(const CostMatrix& costs) {
  constexpr std::int32_t kAbsent = kMissingEntry<std::int32_t>;
  return costs.is_narrow() && 2 * costs.max_cost() >= kAbsent && costs.visit([](auto entries) {
    return std::ranges::find(entries, kMissingEntry<std::int32_t>) != entries.end();
  });
}

/// The entries in 64 bits, row by row.
inline std::vector<Cost> widened_entries(const CostMatrix& costs) {
  std::vector<Cost> entries;
  entries.reserve(static_cast<std::size_t>(costs.size()) * costs.size());
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      entries.push_back(costs(from, to));
    }
  }
  return entries;
}

}  // namespace katspp::metric
