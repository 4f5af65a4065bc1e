// Whether an answer is an assignment, and whether its duals prove it the cheapest.
#pragma once

#include <fmt/core.h>

#include <optional>
#include <string>
#include <vector>

#include "harness/reference/reduction.hpp"
#include "lib/base/int128.hpp"
#include "lib/bounds/cover.hpp"

namespace katspp::reference {

/// What is wrong, or nothing.
using Fault = std::optional<std::string>;

/// `entry(row, column)` gives the problem's costs.
template <typename Entry>
Fault assignment_fault(int size, const Entry& entry, const Assignment& answer) {
  if (std::ssize(answer.columns) != size) {
    return fmt::format("{} rows have a column, not {}", answer.columns.size(), size);
  }
  std::vector<char> taken(size);
  base::Int128 total = 0;
  for (int row = 0; row < size; ++row) {
    const int column = answer.columns[row];
    if (column < 0 || column >= size || entry(row, column) == kMissing) {
      return fmt::format("row {} has no entry in its column {}", row, column);
    }
    if (taken[column]++ > 0) {
      return fmt::format("column {} is taken twice", column);
    }
    total += entry(row, column);
  }
  if (total != answer.cost) {
    return fmt::format("the entries sum to {}, not the stated {}", total, answer.cost);
  }
  return std::nullopt;
}

inline bool has_duals(const Assignment& answer) {
  return !answer.row_duals.empty() || !answer.column_duals.empty() || answer.columns.empty();
}

/// Nothing if the duals prove that no assignment costs less than the stated cost.
template <typename Entry>
Fault dual_fault(int size, const Entry& entry, const Assignment& answer) {
  if (std::ssize(answer.row_duals) != size || std::ssize(answer.column_duals) != size) {
    return fmt::format("there are {} row and {} column duals, not {} each", answer.row_duals.size(),
                       answer.column_duals.size(), size);
  }
  const Cost* column_duals = answer.column_duals.data();
  base::Int128 total = 0;
  for (int row = 0; row < size; ++row) {
    const base::Int128 row_dual = answer.row_duals[row];
    total += row_dual + column_duals[row];
    for (int column = 0; column < size; ++column) {
      const Cost cost = entry(row, column);
      if (row_dual + column_duals[column] > cost && cost != kMissing) {
        return fmt::format("the duals of row {} and column {} exceed their entry {}", row, column,
                           cost);
      }
    }
  }
  if (total != answer.cost) {
    return fmt::format("the duals sum to {}, not the cost {}", total, answer.cost);
  }
  return std::nullopt;
}

struct CoverAudit {
  const bounds::Cover* cover = nullptr;
  /// Why it is no k-path/cycle cover of its nodes at its stated cost.
  Fault degrees;
  Fault duals;
  /// It is a cover, and its duals prove it the cheapest.
  bool proved = false;
};

/// Proves that no k-path/cycle cover of all nodes exists: by a Hall violator, or because a salesman
/// who has no node to visit cannot go straight to the sink.
bool has_no_cover(const Reduction& reduction);

/// The cover must outlive the result.
CoverAudit audit_cover(const Reduction& reduction, const bounds::Cover& cover);

}  // namespace katspp::reference
