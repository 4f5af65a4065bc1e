#include <fmt/core.h>

#include "harness/checks/instance_checker.hpp"
#include "katspp/checks.hpp"
#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "lib/model/path_faults.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/run_solver.hpp"

namespace katspp {

std::vector<CheckResult> check_solver(const Instance& instance, const Solver& solver,
                                      const CheckOptions& options) {
  model::require_routing_instance(instance);
  const Task task{instance.costs, instance.problem, !find_violation(instance.costs)};
  Trace trace;
  SolverOptions traced = options.solver;
  traced.trace = &trace;
  if (const std::optional<std::string> reason = solvers::refusal_of(solver, task, traced)) {
    throw InputError(
        fmt::format("the solver '{}' does not take this problem: {}", solver.name, *reason));
  }

  std::optional<Solution> solution;
  bool claims_infeasible = false;
  try {
    solution = solvers::run_solver(solver, task, traced);
  } catch (const Infeasible&) {
    claims_infeasible = true;
  } catch (const NoSolutionFound&) {
    // The check `feasibility` judges this.
  }
  return checks::InstanceChecker(instance, task.metric, options.reference_budget)
      .check(solver.promise, traced, options.factor, solution ? &*solution : nullptr,
             claims_infeasible)
      .results;
}

std::vector<CheckResult> check_solution(const Instance& instance, const Solution& solution,
                                        const CheckOptions& options) {
  const auto at_hand = [&](const Task& task, const SolverOptions& /*options*/) {
    Solution stated = solution;
    if (stated.path_costs.empty()) {
      for (const Path& path : stated.paths) {
        stated.path_costs.push_back(
            model::length_of(task.costs, task.problem, path).value_or(kMissing));
      }
      stated.cost = model::value_of(task.costs, task.problem, stated.paths).value_or(kMissing);
    }
    return stated;
  };
  return check_solver(instance, {.solve = at_hand, .takes_limits = true}, options);
}

}  // namespace katspp
