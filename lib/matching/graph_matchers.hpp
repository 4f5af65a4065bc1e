// LEMON's algorithms for the assignment problem, behind an interface that C++17 can compile. Each
// builds a graph with an arc for every entry that is present.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "katspp/cost.hpp"

namespace katspp::matching {

struct BipartiteCosts {
  int size;
  /// The cost of an entry, or kMissing.
  std::function<Cost(int row, int column)> at;
};

struct GraphMatching {
  std::vector<int> columns;
  std::vector<Cost> column_duals;
};

// Each needs at least one row, and returns nothing if no perfect matching exists.
std::optional<GraphMatching> lemon_network_simplex(const BipartiteCosts& costs);
std::optional<GraphMatching> lemon_cost_scaling(const BipartiteCosts& costs);
std::optional<GraphMatching> lemon_blossom(const BipartiteCosts& costs);

}  // namespace katspp::matching
