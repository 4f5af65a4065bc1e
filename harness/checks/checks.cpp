#include "harness/checks/checks.hpp"

#include <array>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

/// A check has a function for each kind of evidence that it judges.
struct Check {
  std::string_view name;
  std::string_view summary;
  Outcome (*of_job)(const Job&) = nullptr;
  Outcome (*of_instance)(const InstanceEvidence&) = nullptr;
  Outcome (*of_match)(const Match&) = nullptr;
  Outcome (*of_general_match)(const GeneralMatch&) = nullptr;
};

/// With limits or service, a solver's trace is in the terms of the plain form.
template <Outcome (*check)(const Job&)>
Outcome of_trace(const Job& job) {
  if (job.is_plain) {
    return check(job);
  }
  return job.plain ? in_plain_terms(check(*job.plain)) : Outcome();
}

/// Likewise, the solvers reduce the plain form.
Outcome check_solvers_reduction(const InstanceEvidence& evidence) {
  const reference::Reference* found = reference_with_form(evidence);
  if (found == nullptr || !found->plain->reference) {
    return check_reduction(evidence);
  }
  const reference::Relaxation& form = found->plain->form;
  return in_plain_terms(
      check_reduction({form.instance, form.metric, *found->plain->reference, evidence.budget}));
}

// clang-format off
constexpr auto kTable = std::to_array<Check>({
  {"triangle", "costs said to be a metric obey the triangle inequality", nullptr, check_triangle},
  {"reduction", "the reduced metric is Section 2.5's, and a metric", nullptr,
   check_solvers_reduction},
  {"plain-form", "the form without limits and service relaxes the problem", nullptr,
   check_plain_form},
  {"bound-order", "cover ≤ LP ≤ OPT in the reference", nullptr, check_bound_order},
  {"known-optimum", "known values agree with the computed bounds", nullptr, check_known_optimum},
  {"known-lp", "LP (1) has its known value", nullptr, check_known_lp},
  {"packing", "OPT is 0 exactly if the triangles can be packed (3.5)", nullptr, check_packing},
  {"relabel", "renumbering the nodes changes no optimum or bound", nullptr, check_relabel},
  {"scale", "scaling the costs scales the optimum and the bounds", nullptr, check_scale},
  {"reverse", "reversing all arcs and ends changes no optimum or bound", nullptr, check_reverse},

  {"metric-policy", "solve tests, refuses and closes costs as its policy says", nullptr,
   check_metric_policy},
  {"walks", "solve expands paths on the closure into walks of the same cost", nullptr, check_walks},
  {"reachability", "solve proves infeasibility for a node cut off, and only then", nullptr,
   check_reachability},
  {"solve-result", "solve reports a solver's paths with true costs and claims", nullptr,
   check_solve_result},
  {"coverage", "every node is visited, and each inner node once", check_coverage},
  {"endpoints", "the paths start and end where the problem says", check_endpoints},
  {"path-count", "there are k paths, or as many more as the theorem allows", check_path_count},
  {"arcs", "no path uses a missing arc", check_arcs},
  {"stops", "each path has as many stops as the limits allow", check_stops},
  {"length", "no path is longer, or travels further, than the limits allow", check_length},
  {"service", "each path's stated cost includes the service at its stops", check_service},
  {"cost", "the stated costs are those of the paths", check_cost},

  {"feasibility", "a solver that returns no solution was entitled to", check_feasibility},
  {"optimum", "k paths cost no less than the reference's lower bound", check_optimum},
  {"lower-bound", "the stated lower bound is at most OPT", check_lower_bound},
  {"proof", "the multipliers, cuts and trees prove their bound, in integers", check_proof},
  {"optimal", "a solution said to be optimal is, and an exact solver's is", check_optimal},
  {"fewest", "an optimal solution for the fewest paths has no more than needed", check_fewest},
  {"least-k", "no solution has fewer paths than are stated to be needed", check_least_k},
  {"guarantee", "the stated factor is the one that the theorem gives", check_guarantee},
  {"theorem", "the cost is at most the proven factor times OPT", check_theorem},
  {"claimed-factor", "the cost is at most the suite's factor times OPT", check_claimed_factor},

  {"cover-degrees", "each cover has the degrees of Definition 2.1 on W",
   of_trace<check_cover_degrees>},
  {"duals", "each matching's duals prove it optimal", of_trace<check_cover_duals>, nullptr,
   check_matched_duals, check_general_duals},
  {"first-cover", "the first cover costs what the reference's does", of_trace<check_first_cover>},
  {"cover-bound", "no cover costs more than LP (1) or OPT (2.11)", of_trace<check_cover_bound>},
  {"lp-monotone", "cover(W) ≤ LP(W) ≤ LP(V) on the trace's sets (2.12)",
   of_trace<check_lp_monotone>},

  {"iterations", "the trace is well formed and has L iterations", of_trace<check_iterations>},
  {"circulation", "H is a circulation within F + F'", of_trace<check_circulation>},
  {"representatives", "each component keeps a node of least l + H(out)",
   of_trace<check_representatives>},
  {"labels", "each node stands for at least 2^l nodes (2.5)", of_trace<check_labels>},
  {"acyclic", "F is acyclic after each iteration", of_trace<check_acyclic>},
  {"flow", "F sends k·i units, and i − l through each node of W (2.6)", of_trace<check_flow>},
  {"flow-cost", "F and C cost at most the covers so far (2.3)", of_trace<check_flow_cost>},
  {"shortcuts", "no shortcut raises the cost of F", of_trace<check_shortcuts>},
  {"levelling", "every node of W ends up carrying L − γ (2.7)", of_trace<check_levelling>},
  {"rounding", "P lies within F and is k to k + k/b paths over W (2.10)", of_trace<check_rounding>},
  {"grafting", "the paths cost at most P and C, and so the covers (2.2)", of_trace<check_grafting>},

  {"splice", "cost ≤ both paths + the cheapest splice, itself ≤ OPT (3.1)", of_trace<check_splice>},
  {"forest", "cost ≤ 2·forest + the pairs' arcs, each ≤ OPT (A.1)", of_trace<check_forest>},
  {"rounds", "each round halves the non-roots; cost ≤ the covers (A.2)", of_trace<check_rounds>},
  {"budget-search", "the budget B succeeds where B − 1 fails (A.5)", of_trace<check_budget_search>},
  {"strolls", "each path takes ceil(|W|/k) nodes (A.6)", of_trace<check_strolls>},
  {"classes", "nodes are grouped by slack, and Algorithm 1 covers each group (4.1)",
   of_trace<check_classes>},
  {"chops", "each piece is the longest within the budget (4.1, 4.2)", of_trace<check_chops>},
  {"chop-budget", "the budget is a lower bound, or B − 1 fails (4.1, 4.2)",
   of_trace<check_chop_budget>},
  {"piece-count", "each cut uses up its share of the paths' cost (4.1, 4.2)",
   of_trace<check_piece_count>},
  {"merging", "merged paths keep the budget, and no two more can be joined",
   of_trace<check_merging>},

  {"assignment", "a matcher's answer is an assignment at its stated cost", nullptr, nullptr,
   check_matched_assignment, check_general_assignment},
  {"hall", "where a matcher finds no assignment, some rows have too few columns", nullptr, nullptr,
   check_matched_infeasibility, check_general_infeasibility},
  {"match-optimum", "a matcher's answer has the proved optimum", nullptr, nullptr,
   check_matched_optimum, check_general_optimum},
});
// clang-format on

template <typename Evidence>
std::vector<CheckResult> run_table(Outcome (*Check::*function)(const Evidence&),
                                   const Evidence& evidence) {
  std::vector<CheckResult> results;
  results.reserve(kTable.size() / 4);
  for (const Check& check : kTable) {
    if (check.*function == nullptr) {
      continue;
    }
    if (Outcome outcome = (check.*function)(evidence)) {
      results.push_back(
          {std::string(check.name), outcome->verdict, std::move(outcome->detail), outcome->claim});
    }
  }
  return results;
}

}  // namespace

std::vector<CheckInfo> known_checks() {
  std::vector<CheckInfo> infos;
  infos.reserve(kTable.size());
  for (const Check& check : kTable) {
    infos.push_back({std::string(check.name), std::string(check.summary)});
  }
  return infos;
}

std::vector<CheckResult> check_instance(const InstanceEvidence& evidence) {
  return run_table(&Check::of_instance, evidence);
}

CheckedJob check_job(const JobEvidence& evidence) {
  const Job job(evidence);
  return {run_table(&Check::of_job, job), {job.lower, job.upper}, job.reference_for_k};
}

std::vector<CheckResult> check_assignment(const AssignmentProblem& problem,
                                          const Assignment* answer, std::optional<Cost> optimum) {
  return run_table(&Check::of_match, Match{problem, answer, optimum});
}

std::vector<CheckResult> check_assignment(const io::AssignmentTable& table,
                                          const LinearAssignment* answer,
                                          std::optional<double> optimum) {
  return run_table(&Check::of_general_match, GeneralMatch{table, answer, optimum});
}

}  // namespace katspp::checks
