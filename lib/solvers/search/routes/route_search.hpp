// The search that shares the nodes among the routes: for the makespan, fixed pairs and limits.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/common/search_setting.hpp"

namespace katspp::search {

/// Improves the incumbent until it is optimal or the budget is spent, by ever longer rounds of
/// annealing. After each, the tour search orders the stops of each long route.
void search_routes(const SearchSetting& setting, Objective objective, Incumbent& incumbent,
                   base::Random& random, Budget& budget);

}  // namespace katspp::search
