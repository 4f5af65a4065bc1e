// Section 2.5's graph, built from its definition so that the solvers' own view can be checked.
#pragma once

#include <vector>

#include "katspp/instance.hpp"

namespace katspp::reference {

/// Numbers its nodes as ReducedMetric does: inner nodes, source guards, sink guards, s, t.
class Reduction {
 public:
  /// The instance must outlive it.
  explicit Reduction(const Instance& instance);

  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  [[nodiscard]] int inner_count() const { return inner_count_; }
  [[nodiscard]] Node source() const { return size() - 2; }
  [[nodiscard]] Node sink() const { return size() - 1; }
  [[nodiscard]] int k() const { return instance_->problem.k; }

  Cost operator()(Node from, Node to) const {
    const Stop& tail = stops_[from];
    const Stop& head = stops_[to];
    if (tail.leads_on && head.reachable) {
      return (instance_->costs)(tail.original, head.original);
    }
    if (from == to) {
      return 0;
    }
    if (from == source()) {
      return head.from_source;
    }
    return to == sink() ? tail.to_sink : kMissing;
  }

  /// A lower bound on the objective, given that k paths cost at least `sum` together. On a metric
  /// it counts the arcs of fixed pairs and, for the makespan, the way through each single node.
  [[nodiscard]] Cost bound_from_sum(Cost sum, bool metric) const;

 private:
  struct Stop {
    Node original = kAnyNode;
    /// From other nodes than s.
    bool reachable = false;
    /// To other nodes than t.
    bool leads_on = false;
    Cost from_source = kMissing;
    Cost to_sink = kMissing;
  };

  const Instance* instance_;
  int inner_count_ = 0;
  std::vector<Stop> stops_;
};

}  // namespace katspp::reference
