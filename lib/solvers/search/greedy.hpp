// The baseline: nearest neighbour, for every form and both objectives. It proves no factor.
//
// Each path bids for the free node nearest to its last. For the sum the bid that adds least wins,
// and for the makespan the one that leaves the shortest path. O(n² + k log k) time.
#pragma once

#include "katspp/solver.hpp"
#include "lib/solvers/search/common/routes.hpp"

namespace katspp::search {

/// They visit every node, over missing arcs if the rule runs into a dead end.
Routes greedy_routes(const CostMatrix& costs, const Problem& problem);

Solver greedy_solver();

}  // namespace katspp::search
