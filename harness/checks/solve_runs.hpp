// What solve() does around a solver, observed on an instance and on two variants of it.
//
// Jobs call their solvers directly, so that their times and their faults are the solvers' own.
// Here solve() runs with a probe for a solver, which notes its task and returns fixed paths.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/solve.hpp"

namespace katspp::checks {

struct SolveRun {
  enum class End { kSolved, kRefused, kInfeasible, kOtherError };

  End end = End::kSolved;
  /// The error's, if there was one.
  std::string message;
  Solution solution;
  /// What the probe was given. The costs are empty if it was not called.
  CostMatrix probed_costs;
  bool probed_as_metric = false;
};

struct SolveRuns {
  /// The factor that the probe states.
  static constexpr double kProbeGuarantee = 1e18;

  /// The probe's answer: one salesman visits all inner nodes in a random order, or under limits
  /// each visits an even share.
  std::vector<Path> paths;
  /// The instance with all arcs of `paths`, and a random third of the others. Its limits are those
  /// that `paths` just keep.
  Instance thinned;
  /// The instance without any arc into or out of one inner node, if it then has no solution.
  std::optional<Node> cut_off_node;

  // On `thinned`, under each policy.
  SolveRun kept;
  SolveRun closed;
  SolveRun required;
  /// On the instance itself, under kKeep, and with LP (1) if the reference has it.
  SolveRun original;
  SolveRun cut_off;
};

/// Nothing if the instance is too large for the budget, which is in nominal seconds.
std::optional<SolveRuns> run_solve_on_variants(const Instance& instance, double budget,
                                               bool lp_bound);

}  // namespace katspp::checks
