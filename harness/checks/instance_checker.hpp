// All checks of the jobs on one instance, with what they share worked out once.
#pragma once

#include <optional>
#include <vector>

#include "harness/checks/checks.hpp"

namespace katspp::checks {

class InstanceChecker {
 public:
  /// Finds the reference and checks the instance, which must outlive the checker.
  InstanceChecker(const Instance& instance, bool metric, double budget);

  [[nodiscard]] const reference::Reference& reference() const { return reference_; }

  /// The instance's results, and then the job's. The arguments are as in JobEvidence.
  [[nodiscard]] CheckedJob check(const SolverPromise& promise, const SolverOptions& options,
                                 std::optional<double> claimed_factor, const Solution* solution,
                                 bool claims_infeasible) const;

 private:
  const Instance* instance_;
  bool metric_;
  double budget_;
  reference::Reference reference_;
  std::vector<CheckResult> instance_results_;
};

}  // namespace katspp::checks
