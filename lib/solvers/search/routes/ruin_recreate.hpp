// Annealing on ruin and recreate, which moves nodes between routes whatever their ends.
//
// Each step removes a few strings of nodes that lie near each other, sometimes after two routes
// have traded their tails, and puts the nodes back greedily (Christiaens and Vanden Berghe, "Slack
// induction by string removals for vehicle routing problems", 2020). For the makespan it lowers the
// sum of the routes plus a price on what each has above a target, just below the best makespan.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

/// How a round begins. As it cools, the target nears the best makespan and the price rises.
struct Climate {
  /// The temperature, in mean arcs.
  double heat = 0;
  /// What a unit above the target costs, in units of length.
  double excess_price = 0;
  /// How far the target is below the best makespan, in mean arcs.
  double reach = 0;
};

struct AnnealRequest {
  Objective objective = Objective::kSum;
  Pairing pairing = Pairing::kTrivial;
  Climate climate;
};

/// Cools from the incumbent over the whole budget. The graph has the split layout and inner nodes.
void anneal(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
            Incumbent& incumbent, base::Random& random, Budget& budget);

}  // namespace katspp::search
