// Simulated annealing on ruin and recreate, which moves nodes between routes whatever their ends.
//
// For the makespan it lowers the sum of the routes plus a penalty on what each has above a target,
// which lies just below the best makespan.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/common/parameters.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

struct AnnealRequest {
  Objective objective = Objective::kSum;
  Pairing pairing = Pairing::kTrivial;
  AnnealingSchedule schedule;
};

/// Cools from the incumbent over the whole budget. The graph has the split layout and inner nodes.
void anneal(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
            Incumbent& incumbent, base::Random& random, Budget& budget);

}  // namespace katspp::search
