// The checks. They see the instance, the solution and the trace, and take no solver's word.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/checks/optimum_claim.hpp"
#include "harness/checks/solve_runs.hpp"
#include "harness/reference/reference.hpp"
#include "katspp/verdict.hpp"
#include "lib/io/assignment/assignment_table.hpp"

namespace katspp::checks {

struct InstanceEvidence {
  const Instance& instance;
  /// The costs are said to be a metric: generated as one, closed, tested, or taken on trust.
  bool metric;
  const reference::Reference& reference;
  /// Nominal seconds for checks that solve further problems, as for find_reference.
  double budget;
  /// Null, or what solve() did on variants of the instance.
  const SolveRuns* solve_runs = nullptr;
};

struct JobEvidence : InstanceEvidence {
  const SolverPromise& declared;
  /// The options that the solver ran with, its trace among them.
  const SolverOptions& options;
  /// The factor that a suite claims for the solver.
  std::optional<double> claimed_factor;
  /// Null if the solver returned none.
  const Solution* solution;
  /// The solver threw Infeasible.
  bool claims_infeasible;
};

struct CheckInfo {
  std::string name;
  std::string summary;
};

/// Every check, in the order in which reports list them.
std::vector<CheckInfo> known_checks();

// A check that does not apply is absent from the results.

/// The checks that hold or fail for all jobs of an instance alike.
std::vector<CheckResult> check_instance(const InstanceEvidence& evidence);

struct CheckedJob {
  std::vector<CheckResult> results;
  /// The reference's bounds, with what the job's solution and trace are verified to add.
  OptimumBounds bounds;
  /// For a valid solution of the fewest paths, `bounds` are for as many paths, and start from this.
  std::shared_ptr<const reference::Reference> reference_for_k;
};

/// The checks of one job. Any solution and any trace is safe to pass, however wrong.
CheckedJob check_job(const JobEvidence& evidence);

/// The checks of a matcher's answer (null for "infeasible") against a proved `optimum` (nothing if
/// infeasible). The duals are checked unless the answer has none.
std::vector<CheckResult> check_assignment(const AssignmentProblem& problem,
                                          const Assignment* answer, std::optional<Cost> optimum);

/// The same for a problem of any shape and any costs, in the table's units.
std::vector<CheckResult> check_assignment(const io::AssignmentTable& table,
                                          const LinearAssignment* answer,
                                          std::optional<double> optimum);

}  // namespace katspp::checks
