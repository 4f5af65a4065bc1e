// The harness's checks on one instance, for use in your own tests.
#pragma once

#include <optional>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solver.hpp"
#include "katspp/verdict.hpp"

namespace katspp {

struct CheckOptions {
  /// The claim that the cost is at most this times OPT.
  std::optional<double> factor = {};
  /// Nominal seconds for bounds on OPT, as in a suite. A larger budget decides more.
  double reference_budget = 0.05;
  /// What the solver runs with. Its `trace` is replaced.
  SolverOptions solver = {};
};

/// Runs the solver in this thread, and returns every check that applies. Whatever it throws other
/// than Infeasible and NoSolutionFound is passed on. Throws InputError if it refuses the instance.
std::vector<CheckResult> check_solver(const Instance& instance, const Solver& solver,
                                      const CheckOptions& options = {});

/// The same for a solution that is at hand. If it has no `path_costs`, its costs are worked out.
std::vector<CheckResult> check_solution(const Instance& instance, const Solution& solution,
                                        const CheckOptions& options = {});

}  // namespace katspp
