// The cheapest k-path/cycle cover (Definition 2.1), as an assignment problem.
//
// Row and column i < |W| are node W[i], which may not take itself. The further rows are copies of s
// and the further columns copies of t. Only min(k, |W|) copies matter: the other salesmen go
// straight from s to t. The first cover bounds OPT from below on any costs; on a metric every cover
// does (Lemmas 2.11 and 2.12).
#pragma once

#include <optional>
#include <vector>

#include "katspp/solver.hpp"
#include "lib/bounds/reduced_metric.hpp"

namespace katspp::bounds {

/// Reads the input's matrix in place. The metric must outlive it.
class CoverAssignment final : public AssignmentProblem {
 public:
  /// `nodes` is W without s and t, in rising order.
  CoverAssignment(const ReducedMetric& metric, std::vector<Node> nodes);

  [[nodiscard]] int size() const override { return node_count() + copies_; }
  [[nodiscard]] Cost max_cost() const override { return metric_->original_costs().max_cost(); }
  [[nodiscard]] bool is_narrow() const override { return metric_->original_costs().is_narrow(); }
  [[nodiscard]] Cost at(int row, int column) const override;
  const std::int32_t* row(int row, std::int32_t* scratch) const override;
  const std::int64_t* row(int row, std::int64_t* scratch) const override;
  [[nodiscard]] int repeated() const override { return copies_; }

 private:
  /// Columns whose input nodes are consecutive, so that they are copied in one piece.
  struct Run {
    int column;
    Node original;
    int length;
  };

  [[nodiscard]] int node_count() const { return static_cast<int>(nodes_.size()); }
  template <typename Entry>
  const Entry* fill_row(int row, Entry* scratch) const;

  const ReducedMetric* metric_;
  std::vector<Node> nodes_;
  int copies_;
  /// The input's node for each of the leading columns, those of inner nodes.
  std::vector<Node> inner_originals_;
  std::vector<Run> runs_;
};

struct Cover {
  /// W without s and t, as nodes of the reduced metric.
  std::vector<Node> nodes;
  /// The matcher's answer to the CoverAssignment on `nodes`.
  Assignment assignment;
  /// The assignment's cost, and that of the salesmen who have no row in it.
  Cost cost = 0;
};

/// The cheapest cover of `nodes`, or nothing if there is none. It starts from the duals of
/// `previous`, a cover of a superset of `nodes`, if that is given. Throws Unfinished if the
/// matcher's answer is no assignment.
std::optional<Cover> cheapest_cover(const ReducedMetric& metric, std::vector<Node> nodes,
                                    const SolverOptions& options, const Cover* previous = nullptr);

/// The cheapest cover of all nodes, or nothing if there is none, which proves infeasibility.
std::optional<Cover> first_cover(const ReducedMetric& metric, const SolverOptions& options);

}  // namespace katspp::bounds
