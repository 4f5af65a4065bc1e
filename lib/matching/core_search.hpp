// Shortest augmenting paths by Dijkstra's method on the core, exact for the full matrix.
//
// A row's floor enters the heap beside its arcs. If the search gets that far, the row is priced
// again; if it gets as far as the new floor too, all of the row's arcs are relaxed.
#pragma once

#include <vector>

#include "lib/matching/core.hpp"
#include "lib/matching/partial_assignment.hpp"

namespace katspp::matching {

class CoreSearch {
 public:
  CoreSearch(PartialAssignment& state, Core& core);

  /// Assigns a free row. Returns false if no path exists, which proves the problem infeasible.
  [[nodiscard]] bool augment(int root);

  struct Counts {
    /// Rows reached, each of which a search on full rows would have read.
    std::int64_t rows = 0;
    /// Entries put on the heap, and other work that amounts to as much.
    std::int64_t heap_entries = 0;
  };
  [[nodiscard]] Counts last_counts() const { return counts_; }

 private:
  /// `item` is a column, or size + row for a row's floor, which thus comes last among equals.
  struct Event {
    Cost distance;
    int item;
  };

  struct Reached {
    /// The row's distance less its dual: add a key to get a column's distance.
    Cost offset = 0;
    bool refreshed = false;
  };

  void settle(int column, Cost distance);
  void reach(int row, Cost offset);
  void relax_core(int row);
  void pass_floor(int row);
  void relax_in_full(int row);
  void offer(int row, int column, Cost distance);
  void push(Event event);
  Event pop();

  PartialAssignment* state_;
  Core* core_;
  Counts counts_;
  /// Includes every free column.
  std::vector<int> free_columns_;

  // The search in progress.
  std::vector<Cost> distances_;
  std::vector<int> parents_;
  std::vector<int> touched_;
  std::vector<Reached> reached_;
  std::vector<Event> heap_;
  std::vector<Event> settled_;
  Event nearest_free_{};
  int row_last_read_ = kUnassigned;
};

}  // namespace katspp::matching
