// Joins subtours into one tour: the smallest in turn is merged with another by the cheapest
// exchange of two edges that the candidates offer (Karp, "A patching algorithm for the nonsymmetric
// traveling-salesman problem", 1979).
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/rewiring.hpp"

namespace katspp::search {

class Patcher {
 public:
  Patcher(const TourGraph& graph, const Candidates& candidates);

  /// Extends the change until it leaves one cycle. With `must_gain` it gives up, and returns false,
  /// once the merges so far make it unlikely that the tour will be shorter.
  bool patch(Rewiring& change, bool must_gain);

  /// The steps taken since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  /// Joins `inside` to `outside`, and their mates to each other.
  struct Merge {
    Cost loss = kMissing;
    Port inside = 0;
    Port outside = 0;
  };

  void mark_members(const Rewiring& change, Port start);
  [[nodiscard]] bool is_member(Port port) const { return marks_[node_of(port)] == mark_; }
  void consider(const Rewiring& change, Port inside, Port outside, Cost cost, Merge& best);
  Merge cheapest_by_candidates(const Rewiring& change);
  /// The fallback for a subtour that no candidate leaves.
  void consider_changed_edges(const Rewiring& change, Merge& best);
  int root_of(int subtour);

  const TourGraph* graph_;
  const Candidates* candidates_;
  std::uint64_t steps_ = 0;
  std::vector<Node> members_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  /// A union-find forest of the subtours, with the size of each root.
  std::vector<int> parents_;
  std::vector<int> sizes_;
  /// A heap of (−size, subtour). An entry is stale if the size has changed.
  std::vector<std::pair<int, int>> smallest_;
};

}  // namespace katspp::search
