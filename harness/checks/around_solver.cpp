// What solve() does before and after its solver, against plain loops.
#include <algorithm>

#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

using RunEnd = SolveRun::End;

CostMatrix floyd_warshall(CostMatrix costs) {
  for (Node via = 0; via < costs.size(); ++via) {
    for (Node from = 0; from < costs.size(); ++from) {
      for (Node to = 0; to < costs.size(); ++to) {
        const Cost detour = add_costs(costs(from, via), costs(via, to));
        if (detour < costs(from, to)) {
          costs.set(from, to, detour);
        }
      }
    }
  }
  return costs;
}

bool obeys_triangle_inequality(const CostMatrix& costs) {
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node via = 0; via < costs.size(); ++via) {
      for (Node to = 0; to < costs.size(); ++to) {
        if (add_costs(costs(from, via), costs(via, to)) < costs(from, to)) {
          return false;
        }
      }
    }
  }
  return true;
}

/// The solver must get these costs, and keep its guarantee exactly if they are a metric.
Fault task_fault(std::string_view policy, const SolveRun& run, const CostMatrix& costs) {
  if (run.probed_costs.size() == 0) {
    return std::nullopt;  // `reachability` judges a run that ends before its solver.
  }
  if (run.probed_costs != costs) {
    return fmt::format("under '{}' the solver gets the wrong costs", policy);
  }
  const bool metric = obeys_triangle_inequality(costs);
  if (run.probed_as_metric != metric ||
      (run.end == RunEnd::kSolved && run.solution.guarantee.has_value() != metric)) {
    return fmt::format("under '{}' costs that are {} metric are treated as if they were {}", policy,
                       metric ? "a" : "no", metric ? "none" : "one");
  }
  return std::nullopt;
}

bool passes_in_order(const Path& walk, const Path& path) {
  auto at = walk.begin();
  for (const Node node : path) {
    at = std::find(at, walk.end(), node);
    if (at++ == walk.end()) {
      return false;
    }
  }
  return path.empty() ? walk.empty() : walk.front() == path.front() && walk.back() == path.back();
}

Fault result_fault(const SolveRun& run, const std::vector<Path>& paths, const Problem& problem) {
  const Solution& solution = run.solution;
  if (solution.paths != paths) {
    return "the paths are not the solver's";
  }
  if (Fault fault = model::stated_cost_fault(Instance::of(run.probed_costs, problem), solution)) {
    return fault;
  }
  if (problem.fewest && solution.least_k > std::ssize(paths)) {
    return fmt::format("{} paths are said to be needed, but there are {}", *solution.least_k,
                       paths.size());
  }
  const bool has_best_count = !problem.fewest || solution.least_k == std::ssize(paths);
  if (solution.lower_bound > solution.cost ||
      solution.optimal != (has_best_count && solution.lower_bound == solution.cost)) {
    return fmt::format("a cost of {} stored units with a bound of {} is said {}to be optimal",
                       solution.cost, solution.lower_bound, solution.optimal ? "" : "not ");
  }
  return std::nullopt;
}

}  // namespace

Outcome check_metric_policy(const InstanceEvidence& evidence) {
  if (evidence.solve_runs == nullptr) {
    return std::nullopt;
  }
  const SolveRuns& runs = *evidence.solve_runs;
  const CostMatrix& thinned = runs.thinned.costs;
  if ((runs.required.end == RunEnd::kRefused) == obeys_triangle_inequality(thinned)) {
    return failed("'require' refuses a metric, or accepts costs that are none");
  }
  for (const Fault& fault : {task_fault("keep", runs.original, evidence.instance.costs),
                             task_fault("keep", runs.kept, thinned),
                             task_fault("close", runs.closed, floyd_warshall(thinned))}) {
    if (fault) {
      return finding_of(fault);
    }
  }
  return passed();
}

Outcome check_walks(const InstanceEvidence& evidence) {
  if (evidence.solve_runs == nullptr || evidence.solve_runs->closed.end != RunEnd::kSolved) {
    return std::nullopt;
  }
  const SolveRuns& runs = *evidence.solve_runs;
  const std::vector<Path>& walks = runs.closed.solution.walks;
  if (walks.size() != runs.paths.size()) {
    return failed("there are {} walks for {} paths", walks.size(), runs.paths.size());
  }
  const CostMatrix closure = floyd_warshall(runs.thinned.costs);
  for (std::size_t i = 0; i < walks.size(); ++i) {
    if (!passes_in_order(walks[i], runs.paths[i])) {
      return failed("walk {} does not follow its path", i + 1);
    }
    if (model::length_of(runs.thinned.costs, walks[i]) !=
        model::length_of(closure, runs.paths[i])) {
      return failed("walk {} does not cost on the input what its path costs on the closure", i + 1);
    }
  }
  return passed();
}

Outcome check_reachability(const InstanceEvidence& evidence) {
  if (evidence.solve_runs == nullptr) {
    return std::nullopt;
  }
  const SolveRuns& runs = *evidence.solve_runs;
  const bool original_is_wrong =
      runs.original.end == RunEnd::kInfeasible && evidence.reference.upper;
  for (const SolveRun* run : {&runs.kept, &runs.closed, &runs.original}) {
    if (run == &runs.original ? original_is_wrong : run->end == RunEnd::kInfeasible) {
      return failed("solve says of an instance that has a solution: {}", run->message);
    }
  }
  if (runs.cut_off_node && runs.cut_off.end != RunEnd::kInfeasible) {
    return failed("solve does not notice that node {} has no arcs",
                  node_text(evidence.instance, *runs.cut_off_node));
  }
  return passed();
}

Outcome check_solve_result(const InstanceEvidence& evidence) {
  if (evidence.solve_runs == nullptr) {
    return std::nullopt;
  }
  const SolveRuns& runs = *evidence.solve_runs;
  const Problem& problem = evidence.instance.problem;
  const bool paths_exist = model::path_faults(evidence.instance, {evidence.instance.costs, problem},
                                              runs.paths, problem.k)
                               .none();
  for (const SolveRun* run : {&runs.kept, &runs.closed, &runs.original}) {
    const bool is_valid = run != &runs.original || paths_exist;
    if (is_valid != (run->end == RunEnd::kSolved)) {
      return is_valid ? failed("solve rejects valid paths: {}", run->message)
                      : failed("solve accepts paths that use a missing arc or break a limit");
    }
    if (const Fault fault = is_valid ? result_fault(*run, runs.paths, problem) : std::nullopt) {
      return failed("in what solve returns, {}", *fault);
    }
  }
  const reference::Reference& reference = evidence.reference;
  if (!paths_exist || !reference.upper) {
    return passed();
  }
  const Solution& solution = runs.original.solution;
  if (problem.fewest && solution.least_k > reference.least_k) {
    return failed("solve says that more paths are needed than the {} that will do",
                  reference.least_k);
  }
  if (solution.lower_bound > *reference.upper &&
      (!problem.fewest || std::ssize(runs.paths) == reference.least_k)) {
    return failed("solve raises the lower bound above OPT");
  }
  return passed();
}

}  // namespace katspp::checks
