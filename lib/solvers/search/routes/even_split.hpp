// The start for the makespan, by route first and cluster second: one order of the stops is cut into
// routes, with a bisection on their greatest length.
#pragma once

#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/incumbent.hpp"

namespace katspp::search {

/// Offers the incumbent these routes' stops in the same order, cut into routes of even length.
void offer_even_split(const CostMatrix& costs, const Routes& routes, Incumbent& incumbent,
                      const Budget& budget);

}  // namespace katspp::search
