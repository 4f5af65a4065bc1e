// The search that shares the nodes among the routes: for the makespan, and for fixed pairs.
#pragma once

#include "lib/solvers/search/tour/tour_search.hpp"

namespace katspp::search {

/// Offers the incumbent these routes' stops in the same order, cut into routes of even length.
void offer_even_split(const CostMatrix& costs, const Routes& routes, Incumbent& incumbent,
                      const Budget& budget);

/// Improves the incumbent until it is optimal or the budget is spent, by ever longer rounds of
/// annealing. After each, the tour search orders the stops of each long route.
void search_routes(const SearchSetting& setting, Objective objective, Incumbent& incumbent,
                   base::Random& random, Budget& budget);

}  // namespace katspp::search
