// A job's evidence, with the facts that several checks need worked out once.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "harness/checks/checks.hpp"
#include "harness/checks/iteration_states.hpp"
#include "harness/checks/promise.hpp"
#include "harness/reference/certificate.hpp"
#include "lib/base/int128.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::checks {

struct Job : JobEvidence {
  explicit Job(const JobEvidence& evidence);

  [[nodiscard]] std::string text(base::Int128 stored) const { return cost_text(instance, stored); }
  /// The solution's cost, if it has no fault.
  [[nodiscard]] std::optional<Cost> valid_cost() const {
    return faults.none() ? cost : std::nullopt;
  }

  /// Its paths are valid, and as many as `lower` and `upper` are for.
  [[nodiscard]] bool has_k_valid_paths() const {
    return valid_cost() && std::ssize(solution->paths) == k;
  }

  const Problem& problem;
  bool is_plain;
  /// The problem's k. For the fewest paths it is the number returned, or 0 without a solution.
  int k = 0;
  Promise promise;
  /// Null unless the solver promises to fill it.
  const Trace* trace;
  model::PathFaults faults;
  /// Recomputed. Nothing without a solution, or if one of its nodes or arcs does not exist.
  std::optional<Cost> cost;

  /// Present if the solver is one of the paper's.
  std::optional<reference::Reduction> reduction;
  /// The covers of the trace, in their order.
  std::vector<reference::CoverAudit> covers;
  /// Present if the trace is one of Algorithm 1.
  std::optional<IterationStates> states;
  /// For `two-pair` on a metric: the cheapest splice of Lemma 3.1, or 0 if the paths do not cross.
  std::optional<Cost> splice;
  /// For `tree-doubling`: the cost of the cheapest forest, or kMissing.
  std::optional<Cost> forest;

  /// For `regret-cover`: whether its trace shows that the budget less 1 fails.
  bool is_budget_forced = false;

  /// One for each proof of a bound in the trace.
  std::vector<Fault> proof_faults;

  /// lower ≤ OPT ≤ upper for k paths, by the reference and by what the facts above prove.
  Cost lower = 0;
  std::optional<Cost> upper;
  /// The method behind the reference's part in `lower`.
  std::string_view source;

  /// For the fewest paths: the reference for k, if the solution is valid.
  std::shared_ptr<const reference::Reference> reference_for_k;
  /// With limits or service: the same job on the verified plain form, which has the trace's facts.
  std::unique_ptr<const Job> plain;
  std::optional<Solution> plain_solution;
};

// Defined in fixed_pairs.cpp.

/// Nothing unless the paths join the instance's two sources to its two sinks in some pairing.
std::optional<Cost> cheapest_splice(const Instance& instance, const std::vector<Path>& paths);
Cost cheapest_forest(const Instance& instance);

}  // namespace katspp::checks
