// How a solver of the paper's problem comes to take every limit.
//
// Where the plain form is exact, it solves that. Otherwise it solves the form for a bound and an
// order of the stops, which is cut into paths, repaired, and annealed within the limits.
#pragma once

#include "lib/solvers/on_plain_form.hpp"

namespace katspp::limits {

/// For a task with a given k, that passes require_no_obstacle(). `solve_plain` must return
/// exactly k paths, and take a start and a time limit.
Solution solve_within_limits(const Task& task, const SolverOptions& options,
                             const solvers::SolveFunction& solve_plain);

}  // namespace katspp::limits
