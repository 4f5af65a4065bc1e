// Simulated annealing on ruin and recreate, which moves nodes between routes whatever their ends.
//
// For the makespan it lowers the sum of the routes plus a penalty on what each has above a target,
// which lies just below the best makespan. Limits may be broken at a price, which rises while they
// are and falls while they are not, so that the search keeps crossing the edge of feasibility.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

struct AnnealRequest {
  Objective objective = Objective::kSum;
  Pairing pairing = Pairing::kTrivial;
  AnnealingSchedule schedule;
  /// As in SearchSetting.
  const Problem* limited = nullptr;
};

/// Cools from the incumbent over the whole budget. The graph has the split layout and inner nodes.
void anneal(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
            Incumbent& incumbent, base::Random& random, Budget& budget);

}  // namespace katspp::search
