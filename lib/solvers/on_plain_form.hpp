// How a solver of the paper's problem comes to take service, and perhaps a stop on every path.
#pragma once

#include <string_view>

#include "katspp/solver.hpp"
#include "lib/model/plain_form.hpp"

namespace katspp::solvers {

using SolveFunction = decltype(Solver::solve);

/// Runs `solve` on the form. The start, the progress and the result are in the terms of the
/// original problem; only the trace is in those of the form.
Solution solve_plain_form(const model::PlainForm& form, const SolveFunction& solve,
                          const SolverOptions& options);

/// The solver, now also taking service and a `min_stops` of up to `most_min_stops`, which is 0 or
/// 1. It refuses other limits with the sentence `refusal`, which must outlive it.
Solver on_plain_form(Solver solver, int most_min_stops, std::string_view refusal);

}  // namespace katspp::solvers
