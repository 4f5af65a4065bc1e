// The baseline: nearest neighbour, for every form and both objectives. It proves no factor.
//
// Each step extends one path by the free node nearest to its last: for the sum the path that grows
// least, and for the makespan the one that is then shortest. O(n² + k log k) time.
#pragma once

#include "katspp/solver.hpp"
#include "lib/solvers/search/common/routes.hpp"

namespace katspp::search {

/// Routes through every node. They use missing arcs where the rule runs into a dead end.
Routes greedy_routes(const CostMatrix& costs, const Problem& problem);

Solver greedy_solver();

}  // namespace katspp::search
