// Sequential k-opt moves on the candidate edges, and their use after a kick.
//
// A move is grown edge by edge while its gain in reduced costs stays positive (Lin and Kernighan,
// 1973). On a directed graph the moves are those without reversals: Or-opt and the other exchanges
// of two segments, and the like with five edges (Kanellakis and Papadimitriou, 1980).
#pragma once

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/kicks.hpp"

namespace katspp::search {

class KOpt {
 public:
  /// The two depths of search: the most edges that a move exchanges.
  static constexpr int kShallow = 3;
  static constexpr int kDeep = 5;

  KOpt(const TourGraph& graph, const Candidates& candidates);

  /// Makes moves of up to `depth` edges until none improves the tour, or the budget would be spent.
  void descend(Tour& tour, int depth, base::Random& random, const Budget& budget);

  /// Kicks `trial`, which must equal `tour`, and descends. Both end as the result if that is at
  /// most `threshold` longer, and as they were otherwise.
  void kick(Tour& tour, Tour& trial, Cost threshold, base::Random& random, const Budget& budget);

  void note_long_edges(const Tour& tour) { kicks_.note_long_edges(tour); }

  /// Makes `kicks` kicks, whatever they cost.
  void scramble(Tour& tour, int kicks, base::Random& random, const Budget& budget);

  /// The steps taken since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  void activate(Node node);
  /// Tries moves at the active nodes until none is left.
  void improve_active_nodes(Tour& tour, int depth, const Budget& budget);
  bool improve_at(Tour& tour, Node node, int depth);
  /// Grows chain_ by one added and one removed edge. `gain` is its removed less its added cost.
  /// True if a move was made.
  bool extend(Tour& tour, Cost gain, int depth);
  bool close_or_extend(Tour& tour, Cost gain, int depth);
  /// Applies change_ if it gives a tour.
  bool commit(Tour& tour);
  bool apply_random_kick(Tour& tour, base::Random& random);

  const TourGraph* graph_;
  const Candidates* candidates_;
  Kicks kicks_;
  Rewiring change_;
  std::uint64_t steps_ = 0;
  /// The nodes whose edges have changed since they were last tried: their don't-look bits are off.
  std::deque<Node> active_;
  std::vector<char> is_active_;
  /// The ports of the edges that the growing move removes.
  std::vector<Port> chain_;
  /// The nodes at which a kick's trial differs from its tour, while `kicking_`.
  std::vector<Node> touched_;
  bool kicking_ = false;
};

}  // namespace katspp::search
