#include "harness/checks/instance_checker.hpp"

namespace katspp::checks {

InstanceChecker::InstanceChecker(const Instance& instance, bool metric, double budget)
    : instance_(&instance),
      metric_(metric),
      budget_(budget),
      reference_(reference::find_reference(instance, metric, budget)) {
  const std::optional<SolveRuns> runs =
      run_solve_on_variants(instance, budget, reference_.lp.has_value());
  instance_results_ =
      check_instance({instance, metric, reference_, budget, runs ? &*runs : nullptr});
}

CheckedJob InstanceChecker::check(const SolverPromise& promise, const SolverOptions& options,
                                  std::optional<double> claimed_factor, const Solution* solution,
                                  bool claims_infeasible) const {
  CheckedJob job = check_job({{*instance_, metric_, reference_, budget_},
                              promise,
                              options,
                              claimed_factor,
                              solution,
                              claims_infeasible});
  job.results.insert(job.results.begin(), instance_results_.begin(), instance_results_.end());
  return job;
}

}  // namespace katspp::checks
