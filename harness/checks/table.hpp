// The functions in the table of checks, by the file that defines them.
#pragma once

#include "harness/checks/checks.hpp"
#include "harness/checks/finding.hpp"
#include "lib/io/assignment/assignment_table.hpp"

namespace katspp::checks {

struct Job;

// The arguments of each check_assignment().

struct Match {
  const AssignmentProblem& problem;
  const Assignment* answer;
  std::optional<Cost> optimum;
};

struct GeneralMatch {
  const io::AssignmentTable& table;
  const LinearAssignment* answer;
  std::optional<double> optimum;
};

// triangle.cpp
Outcome check_triangle(const InstanceEvidence& evidence);
Outcome check_reduction(const InstanceEvidence& evidence);

// known_values.cpp
Outcome check_bound_order(const InstanceEvidence& evidence);
Outcome check_known_optimum(const InstanceEvidence& evidence);
Outcome check_known_lp(const InstanceEvidence& evidence);
Outcome check_packing(const InstanceEvidence& evidence);

// metamorphic.cpp
Outcome check_relabel(const InstanceEvidence& evidence);
Outcome check_scale(const InstanceEvidence& evidence);
Outcome check_reverse(const InstanceEvidence& evidence);

// around_solver.cpp
Outcome check_metric_policy(const InstanceEvidence& evidence);
Outcome check_walks(const InstanceEvidence& evidence);
Outcome check_reachability(const InstanceEvidence& evidence);
Outcome check_solve_result(const InstanceEvidence& evidence);

// paths.cpp
Outcome check_coverage(const Job& job);
Outcome check_endpoints(const Job& job);
Outcome check_path_count(const Job& job);
Outcome check_arcs(const Job& job);
Outcome check_stops(const Job& job);
Outcome check_length(const Job& job);
Outcome check_service(const Job& job);
Outcome check_cost(const Job& job);

// limits.cpp
/// The reference that holds the instance's plain form: for the fewest paths that of `least_k`. Null
/// if there is none.
const reference::Reference* reference_with_form(const InstanceEvidence& evidence);
Outcome check_plain_form(const InstanceEvidence& evidence);
Outcome check_fewest(const Job& job);
Outcome check_least_k(const Job& job);

// claims.cpp
Outcome check_feasibility(const Job& job);
Outcome check_optimum(const Job& job);
Outcome check_lower_bound(const Job& job);
Outcome check_proof(const Job& job);
Outcome check_optimal(const Job& job);
Outcome check_guarantee(const Job& job);
Outcome check_theorem(const Job& job);
Outcome check_claimed_factor(const Job& job);

// covers.cpp
Outcome check_cover_degrees(const Job& job);
Outcome check_cover_duals(const Job& job);
Outcome check_first_cover(const Job& job);
Outcome check_cover_bound(const Job& job);
Outcome check_lp_monotone(const Job& job);

// main_loop.cpp
Outcome check_iterations(const Job& job);
Outcome check_circulation(const Job& job);
Outcome check_representatives(const Job& job);
Outcome check_labels(const Job& job);
Outcome check_acyclic(const Job& job);
Outcome check_flow(const Job& job);
Outcome check_flow_cost(const Job& job);
Outcome check_shortcuts(const Job& job);

// last_steps.cpp
Outcome check_levelling(const Job& job);
Outcome check_rounding(const Job& job);
Outcome check_grafting(const Job& job);

// fixed_pairs.cpp
Outcome check_splice(const Job& job);
Outcome check_forest(const Job& job);
Outcome check_rounds(const Job& job);

// makespan_covers.cpp
Outcome check_budget_search(const Job& job);
Outcome check_strolls(const Job& job);

// chopped_covers.cpp
Outcome check_classes(const Job& job);
Outcome check_chops(const Job& job);
Outcome check_chop_budget(const Job& job);
Outcome check_piece_count(const Job& job);
Outcome check_merging(const Job& job);

// assignments.cpp
Outcome check_matched_assignment(const Match& match);
Outcome check_matched_duals(const Match& match);
Outcome check_matched_infeasibility(const Match& match);
Outcome check_matched_optimum(const Match& match);

// general_assignments.cpp
Outcome check_general_assignment(const GeneralMatch& match);
Outcome check_general_duals(const GeneralMatch& match);
Outcome check_general_infeasibility(const GeneralMatch& match);
Outcome check_general_optimum(const GeneralMatch& match);

}  // namespace katspp::checks
