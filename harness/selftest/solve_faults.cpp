#include <utility>

#include "harness/selftest/faults.hpp"

namespace katspp::selftest {
namespace {

template <void (*change)(checks::SolveRuns&)>
bool in_solve(Trial& trial) {
  change(trial.solve_runs.value());
  return true;
}

void trust_without_testing(checks::SolveRuns& runs) {
  runs.kept.probed_as_metric = true;
}

void skip_closure(checks::SolveRuns& runs) {
  runs.closed.probed_costs = runs.thinned.costs;
}

void accept_non_metric(checks::SolveRuns& runs) {
  runs.required.end = checks::SolveRun::End::kSolved;
}

bool leave_paths_unexpanded(Trial& trial) {
  Solution& solution = trial.solve_runs.value().closed.solution;
  return std::exchange(solution.walks, solution.paths) != solution.paths;
}

void overlook_cut_off_node(checks::SolveRuns& runs) {
  runs.cut_off.end = checks::SolveRun::End::kOtherError;
}

void cut_off_reachable_node(checks::SolveRuns& runs) {
  runs.kept.end = checks::SolveRun::End::kInfeasible;
}

void believe_solver(checks::SolveRuns& runs) {
  runs.original.solution.optimal = true;
}

}  // namespace

std::vector<InjectedFault> solve_faults() {
  using enum Setting;
  return {
      {"a triangle test left out", "metric-policy", kNonMetric, in_solve<trust_without_testing>},
      {"a closure left out", "metric-policy", kNonMetric, in_solve<skip_closure>},
      {"a non-metric under 'require'", "metric-policy", kNonMetric, in_solve<accept_non_metric>},
      {"walks that are only the paths", "walks", kNonMetric, leave_paths_unexpanded},
      {"a node without arcs overlooked", "reachability", kNonMetric,
       in_solve<overlook_cut_off_node>},
      {"a reachable node called cut off", "reachability", kNonMetric,
       in_solve<cut_off_reachable_node>},
      {"a solver's word taken for optimal", "solve-result", kNonMetric, in_solve<believe_solver>},
  };
}

}  // namespace katspp::selftest
