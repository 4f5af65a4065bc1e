// A correct job with all its evidence, for a fault to spoil.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/checks/checks.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::selftest {

/// A kind of instance, and the solver that runs on it.
enum class Setting {
  /// `bicriteria` on a random metric.
  kBicriteria,
  /// `bicriteria` on Figure 1, where OPT and all covers cost 0.
  kGap,
  /// `bicriteria` on costs that are no metric.
  kNonMetric,
  kExact,
  /// `branch-cut` on an instance that needs cuts and branches.
  kBranchCut,
  /// `two-pair` on a triangle packing that exists, so that OPT is 0.
  kPackable,
  kUnpackable,
  kTreeDoubling,
  kRootedCycles,
  kOrienteering,
  kStrolls,
  kRegretCover,
  /// `split-cover` with c = 1, so that the count of the pieces decides their budget.
  kSplitCover,
  /// `auto` on a makespan too large for the exact methods, whose bound comes from forests.
  kForestBound,
  /// The same with so few stops on a path that the bound comes from insertions.
  kInsertionBound,
  /// `exact-dp` with every limit, and service.
  kLimits,
  /// `exact-dp` for the fewest paths.
  kFewest,
  /// `bicriteria` on a symmetric makespan with an odd service, whose plain form doubles the costs.
  kService,
  /// kGap with a service that outweighs all travel.
  kGapWithService,
  /// `branch-cut` with a stop on every path.
  kNoIdlePath,
  /// The `auto` matcher on an assignment problem.
  kAssignment,
  /// The same on a tall matrix of real costs of either sign, to be maximised.
  kGeneralAssignment,
};

struct Trial {
  Trial(Setting setting, std::uint64_t seed);

  /// Replaces the solution and the trace with those of a run on this matcher, or on `auto`.
  void solve(const Matcher* matcher = nullptr);
  /// Makes the solution's stated costs those of its paths.
  void restate_costs();
  /// The results that are no pass.
  [[nodiscard]] std::vector<CheckResult> objections();

  Instance instance;
  bool metric = false;
  reference::Reference reference;
  std::optional<checks::SolveRuns> solve_runs;
  /// Empty for an assignment problem.
  std::string solver;
  std::optional<double> claimed_factor;
  std::optional<int> pieces;
  Trace trace;
  std::optional<Solution> solution;
  bool claims_infeasible = false;
  /// For an assignment problem.
  std::optional<Assignment> answer;
  Cost least_assignment = 0;
  /// For a general one.
  std::optional<io::AssignmentTable> table;
  std::optional<LinearAssignment> general_answer;
  double general_optimum = 0;
};

}  // namespace katspp::selftest
