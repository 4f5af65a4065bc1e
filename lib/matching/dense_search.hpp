// Shortest augmenting paths by Dijkstra's method on full rows, with no heap: one vector pass
// relaxes a row, and another settles all the nearest columns. O(n) for each row reached.
#pragma once

#include "lib/matching/partial_assignment.hpp"

namespace katspp::matching {

class DenseSearch {
 public:
  explicit DenseSearch(PartialAssignment& state) : state_(&state) {}

  /// Assigns a free row. Returns false if no path exists, which proves the problem infeasible.
  [[nodiscard]] bool augment(int root);

 private:
  template <typename Value>
  struct Tree {
    ColumnArray<Value> distances;
    ColumnArray<Value> parents;
  };

  template <typename Value>
  bool augment_in(Tree<Value>& tree, int root);

  PartialAssignment* state_;
  Tree<std::int32_t> narrow_;
  Tree<Cost> wide_;
  /// The settled columns, nearest first.
  std::vector<int> settled_;
};

}  // namespace katspp::matching
