// The covers of ever fewer nodes that Algorithm 1 and Theorem A.2 add up.
#pragma once

#include <optional>
#include <vector>

#include "lib/bounds/cover.hpp"

namespace katspp::bounds {

class CoverSequence {
 public:
  /// `metric` and `options` must outlive it. `triangle` says that the costs are a metric.
  CoverSequence(const ReducedMetric& metric, bool triangle, const SolverOptions& options)
      : metric_(&metric), triangle_(triangle), options_(&options) {}

  /// The cheapest cover of `nodes`: at first all nodes, and then a subset of the last call's.
  /// If there is none, throws Infeasible where that is a proof, and NoSolutionFound otherwise.
  const Cover& next(std::vector<Node> nodes);

  /// No k paths cost less together: the dearest cover on a metric, and otherwise the first.
  [[nodiscard]] Cost sum_bound() const { return sum_bound_; }
  [[nodiscard]] const Work& work() const { return work_; }

 private:
  const ReducedMetric* metric_;
  bool triangle_;
  const SolverOptions* options_;
  std::optional<Cover> last_;
  Cost sum_bound_ = 0;
  Work work_;
};

}  // namespace katspp::bounds
