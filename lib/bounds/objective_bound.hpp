// The simplest bound on the least sum, and from any such to one on the task's own objective.
#pragma once

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::bounds {

/// A bound on the arcs of any number of paths: the cheapest out of each inner node. It is 0 if the
/// paths end anywhere, since their last nodes then have no such arc.
Cost cheapest_departures(const Task& task, const base::Deadline& deadline);

/// A lower bound on OPT, given that k paths cost at least `sum_bound` together. On a metric it also
/// counts the arc of each fixed pair and, for the makespan, the shortest path through each node.
/// It is kMissing if one of these does not exist, which proves that there is no solution.
Cost objective_bound(const Task& task, Cost sum_bound);

/// Sets the solution's lower bound, and whether that proves it optimal.
inline void set_lower_bound(Solution& solution, const Problem& problem, Cost bound) {
  solution.lower_bound = bound;
  solution.optimal = solution.cost == bound && std::ssize(solution.paths) == problem.k;
}

}  // namespace katspp::bounds
