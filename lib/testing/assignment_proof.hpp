// Checks an assignment against its duals, for the matchers' tests and benchmarks.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "katspp/matcher.hpp"

namespace katspp::testing {

/// Whether each row has its own column, at the cost claimed, and the duals are feasible and tight.
inline bool proves_optimal(const AssignmentProblem& problem, const Assignment& found) {
  const int size = problem.size();
  std::vector<int> all(size);
  std::iota(all.begin(), all.end(), 0);
  std::vector<int> taken = found.columns;
  std::ranges::sort(taken);
  if (taken != all || std::ssize(found.row_duals) != size ||
      std::ssize(found.column_duals) != size) {
    return false;
  }
  Cost total = 0;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const Cost cost = problem.at(row, column);
      const Cost duals = found.row_duals[row] + found.column_duals[column];
      if (column == found.columns[row] ? cost != duals : cost < duals) {
        return false;
      }
    }
    total = add_costs(total, problem.at(row, found.columns[row]));
  }
  return total != kMissing && total == found.cost;
}

}  // namespace katspp::testing
