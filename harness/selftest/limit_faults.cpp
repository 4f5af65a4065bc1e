#include <algorithm>
#include <memory>

#include "harness/selftest/faults.hpp"

namespace katspp::selftest {
namespace {

/// The solver is held to a limit on stops that is one tighter than its paths keep.
template <bool from_below>
bool overlook_stop_limit(Trial& trial) {
  const auto [shortest, longest] =
      std::ranges::minmax_element(trial.solution->paths, {}, &Path::size);
  Problem& problem = trial.instance.problem;
  const auto stops = static_cast<int>(problem.stops_of(from_below ? *shortest : *longest).size());
  problem.limits =
      from_below ? PathLimits{.min_stops = stops + 1} : PathLimits{.max_stops = stops - 1};
  return true;
}

/// The arcs alone keep the limit, so only the service breaks it.
bool overlook_service_in_length(Trial& trial) {
  trial.instance.problem.limits.max_length = std::ranges::max(trial.solution->path_costs) - 1;
  return true;
}

bool overlook_travel_limit(Trial& trial) {
  trial.instance.problem.limits.max_travel =
      path_cost(trial.instance.costs, trial.solution->paths.front()) - 1;
  return true;
}

bool leave_service_out(Trial& trial) {
  Solution& solution = *trial.solution;
  const Solution arcs =
      Solution::of(trial.instance.costs, trial.instance.problem.objective, solution.paths);
  solution.path_costs = arcs.path_costs;
  solution.cost = arcs.cost;
  return true;
}

bool serve_once_too_often(Trial& trial) {
  trial.solution->path_costs.front() += trial.instance.problem.service[1];
  return true;
}

bool overstate_limited_bound(Trial& trial) {
  trial.solution->lower_bound = trial.reference.upper.value() + 1;
  return true;
}

bool deny_any_solution(Trial& trial) {
  trial.solution.reset();
  return trial.claims_infeasible = true;
}

/// Moves a stop to a path of its own, which keeps the limits.
bool use_spare_path(Trial& trial) {
  std::vector<Path>& paths = trial.solution->paths;
  Path& fullest = *std::ranges::max_element(paths, {}, &Path::size);
  const Path spare = {fullest.front(), fullest[1], fullest.back()};
  fullest.erase(fullest.begin() + 1);
  paths.push_back(spare);
  trial.restate_costs();
  return true;
}

bool overstate_least_k(Trial& trial) {
  trial.solution->optimal = false;
  ++trial.solution->least_k.value();
  return use_spare_path(trial);
}

bool overcount_needed_paths(Trial& trial) {
  ++trial.reference.least_k;
  return true;
}

bool lose_arc_of_traced_flow(Trial& trial) {
  trial.trace.bicriteria.iterations.front().flow.pop_back();
  return true;
}

bool claim_more_than_the_duals(Trial& trial) {
  if (trial.trace.proofs.empty()) {
    return false;
  }
  lp::Proof& proof = trial.trace.proofs.front();
  proof.exclusions.clear();
  proof.nodes.front().bound.value().claimed = kMaxCost;
  return true;
}

template <void (*change)(reference::Relaxation&)>
bool in_plain_form(Trial& trial) {
  auto plain = std::make_shared<reference::PlainReference>(*trial.reference.plain);
  change(plain->form);
  trial.reference.plain = std::move(plain);
  return true;
}

void overcharge_arc(reference::Relaxation& form) {
  form.instance.costs.set(1, 2, form.instance.costs(1, 2) + 1);
}

void forbid_idling(reference::Relaxation& form) {
  form.instance.costs.set(form.instance.problem.source(0), form.instance.problem.sink(0), kMissing);
  form.metric = false;
}

void overcharge_service(reference::Relaxation& form) {
  ++form.offset;
}

void keep_metric_flag(reference::Relaxation& form) {
  form.metric = true;
}

bool call_relaxation_exact(Trial& trial) {
  const auto& [form, plain] = *trial.reference.plain;
  if (form.original_cost(plain.value().upper.value()) == trial.reference.lower) {
    return false;
  }
  auto changed = std::make_shared<reference::PlainReference>(*trial.reference.plain);
  changed->form.is_exact = true;
  trial.reference.plain = std::move(changed);
  return true;
}

bool let_solve_overlook_limit(Trial& trial) {
  trial.instance.problem.limits.max_travel = 0;
  return trial.solve_runs.value().original.end == checks::SolveRun::End::kSolved;
}

}  // namespace

std::vector<InjectedFault> limit_faults() {
  using enum Setting;
  return {
      {"a path with too few stops", "stops", kLimits, overlook_stop_limit<true>},
      {"a path with too many stops", "stops", kLimits, overlook_stop_limit<false>},
      {"a path too long with its service", "length", kLimits, overlook_service_in_length},
      {"a path that travels too far", "length", kLimits, overlook_travel_limit},
      {"costs without the service", "service", kService, leave_service_out},
      {"a service too many", "service", kLimits, serve_once_too_often},
      {"an overstated bound under limits", "lower-bound", kLimits, overstate_limited_bound},
      {"limits called impossible", "feasibility", kLimits, deny_any_solution},
      {"every number of paths called impossible", "feasibility", kFewest, deny_any_solution},
      {"a spare path among the fewest", "fewest", kFewest, use_spare_path},
      {"the fewest paths in a dear order", "optimal", kFewest, scramble_paths},
      {"an overstated least k", "least-k", kFewest, overstate_least_k},
      {"a reference that needs too many paths", "optimum", kFewest, overcount_needed_paths},
      {"fewest paths that depend on the numbering", "relabel", kFewest, overcount_needed_paths},
      {"an arc lost from F, with service", "flow", kService, lose_arc_of_traced_flow},
      {"travel above L·OPT, hidden by service", "theorem", kGapWithService, scramble_paths},
      {"a bound above its duals, under limits", "proof", kNoIdlePath, claim_more_than_the_duals},
      {"a plain form with too dear an arc", "plain-form", kService, in_plain_form<overcharge_arc>},
      {"a plain form that forbids idling unasked", "plain-form", kService,
       in_plain_form<forbid_idling>},
      {"a plain form with too much service", "plain-form", kLimits,
       in_plain_form<overcharge_service>},
      {"a plain form wrongly called a metric", "plain-form", kNoIdlePath,
       in_plain_form<keep_metric_flag>},
      {"a relaxation called exact", "plain-form", kLimits, call_relaxation_exact},
      {"a limit that solve overlooks", "solve-result", kLimits, let_solve_overlook_limit},
  };
}

}  // namespace katspp::selftest
