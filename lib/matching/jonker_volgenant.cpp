#include "lib/matching/jonker_volgenant.hpp"

#include <algorithm>

namespace katspp {

std::optional<Assignment> match_by_jv(const AssignmentProblem& problem,
                                      const MatchOptions& /*options*/) {
  const int size = problem.size();
  Assignment result{.columns = std::vector<int>(size, -1),
                    .row_duals = std::vector<Cost>(size),
                    .column_duals = std::vector<Cost>(size)};
  std::vector<int> owners(size, -1);
  std::vector<int> parents(size);
  for (int root = 0; root < size; ++root) {
    std::vector<Cost> distances(size, kMissing);
    std::vector<char> settled(size);
    Cost level = 0;
    int column = -1;
    for (int row = root; row >= 0; row = owners[column]) {
      column = -1;
      ++result.work.rows_scanned;
      for (int j = 0; j < size; ++j) {
        if (settled[j] != 0) {
          continue;
        }
        const Cost cost = problem.at(row, j);
        const Cost distance = level + cost - result.row_duals[row] - result.column_duals[j];
        if (cost != kMissing && distance < distances[j]) {
          distances[j] = distance;
          parents[j] = row;
        }
        if (column < 0 || distances[j] < distances[column]) {
          column = j;
        }
      }
      level = distances[column];
      if (level == kMissing) {
        return std::nullopt;
      }
      settled[column] = 1;
    }
    result.row_duals[root] += level;
    for (int j = 0; j < size; ++j) {
      if (settled[j] != 0 && owners[j] >= 0) {
        result.row_duals[owners[j]] += level - distances[j];
        result.column_duals[j] -= level - distances[j];
      }
    }
    while (column >= 0) {
      owners[column] = parents[column];
      std::swap(column, result.columns[parents[column]]);
    }
    ++result.work.augmentations;
  }
  for (int row = 0; row < size; ++row) {
    result.cost += problem.at(row, result.columns[row]);
  }
  return result;
}

}  // namespace katspp
