// The search for the least sum, on the routes joined into one tour.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/common/search_setting.hpp"

namespace katspp::search {

/// Improves the incumbent until it is optimal or the budget is spent: by patching the relaxation's
/// cover if that has the incumbent's nodes, by kicks, and then by ever larger populations.
void search_tour(const SearchSetting& setting, Incumbent& incumbent, base::Random& random,
                 Budget& budget);

}  // namespace katspp::search
