// The fewest paths that keep the limits, and then the objective.
//
// One tour is cut into as many paths as it needs. Then the lightest paths are shared out and the
// rest repaired, in a search over the numbers that no bound rules out.
#pragma once

#include "lib/solvers/on_plain_form.hpp"

namespace katspp::limits {

/// As solve_within_limits(), for a task that asks for the fewest paths.
Solution solve_for_fewest(const Task& task, const SolverOptions& options,
                          const solvers::SolveFunction& solve_plain);

}  // namespace katspp::limits
