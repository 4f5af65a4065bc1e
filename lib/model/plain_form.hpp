// A problem with limits or service as the paper's problem, which has neither.
//
// For the sum, service is a constant. For the makespan it goes on the arcs into each stop, which
// keeps a metric a metric; on symmetric costs half goes on the arcs out, which keeps them symmetric
// too. A stop on every path is asked for by removing the arcs from the sources to the sinks, the
// diagonal included. Where a free end has no arc to carry either, a last node stands in for it.
//
// The other limits are dropped. So the form is a relaxation, and its bounds hold for the problem.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "katspp/solver.hpp"

namespace katspp::model {

class PlainForm {
 public:
  /// The task must have a given k, and its matrix and problem must outlive the form. O(n²) if the
  /// costs change, and otherwise O(n).
  explicit PlainForm(const Task& task);

  /// Refers to this object. Its nodes have the numbers that they had.
  [[nodiscard]] Task task() const {
    return {costs_ ? *costs_ : original_.costs, problem_, metric_};
  }
  [[nodiscard]] const Task& original() const { return original_; }
  /// No limit was dropped that some solution could break, so the optimum is the same.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// Whether the form of a problem with these limits and so many stops would be exact.
  [[nodiscard]] static bool keeps(const PathLimits& limits, int stops);

  /// The problem's cost for one of the form's, and likewise for a lower bound. kMissing stays.
  [[nodiscard]] Cost original_cost(Cost plain) const;
  /// The greatest of the form's costs that stands for at most `original`.
  [[nodiscard]] Cost plain_cost(Cost original) const {
    return std::min((original - offset_) * scale_, kMissing - 1);
  }

  [[nodiscard]] std::vector<Path> plain_paths(std::vector<Path> paths) const;
  /// For the paths of a solution. The objective's value is at most original_cost() of theirs.
  [[nodiscard]] std::vector<Path> original_paths(std::vector<Path> paths) const;
  /// With its paths, costs and bound in the problem's terms.
  [[nodiscard]] Solution original_solution(Solution plain) const;

 private:
  void rewrite_costs(const std::vector<Node>& stops, bool carries_service, bool forbids_idling);

  Task original_;
  Problem problem_;
  std::optional<CostMatrix> costs_;
  bool metric_;
  bool is_exact_;
  /// Idle salesmen take over a stop afterwards, since that raises no cost.
  bool occupies_idle_paths_ = false;
  /// A cost c of the form stands for c / scale_ + offset_.
  Cost scale_ = 1;
  Cost offset_ = 0;
};

}  // namespace katspp::model
