// LP (1) without its cuts, as a transportation problem from tails to heads.
//
// The first inner_count() tails and heads are the inner nodes, each with one unit. The other tails
// are the distinct sources and the other heads the distinct sinks, each with a unit for every path
// that it starts or ends. Merging equal guards leaves the LP's value as it is, and keeps its size
// independent of k.
#pragma once

#include <span>
#include <vector>

#include "lib/bounds/lp/arcs.hpp"
#include "lib/bounds/reduced_metric.hpp"

namespace katspp::lp {

class Network {
 public:
  /// `nodes` is W without s and t, in rising order. The metric must outlive the network.
  Network(const bounds::ReducedMetric& metric, const std::vector<Node>& nodes);
  /// On all nodes. With `paired`, the i-th source and the i-th sink form one distinct pair.
  Network(const bounds::ReducedMetric& metric, bool paired);

  [[nodiscard]] int inner_count() const { return static_cast<int>(inputs_.size()); }
  [[nodiscard]] int tail_count() const { return static_cast<int>(tails_.nodes.size()); }
  [[nodiscard]] int head_count() const { return static_cast<int>(heads_.nodes.size()); }
  [[nodiscard]] const std::vector<int>& supplies() const { return tails_.units; }
  [[nodiscard]] const std::vector<int>& demands() const { return heads_.units; }
  /// Whether a path must end at the head with the number of its first tail.
  [[nodiscard]] bool is_paired() const { return paired_; }
  [[nodiscard]] Cost max_cost() const { return metric_->original_costs().max_cost(); }

  /// The cost, or kMissing.
  [[nodiscard]] Cost cost(Arc arc) const;
  [[nodiscard]] int capacity(Arc arc) const;
  /// The cost from `tail` to each head.
  void read_costs(int tail, std::span<Cost> costs) const;

  /// The same inequality on the other tails and heads, if that spans fewer arcs.
  [[nodiscard]] Cut sparser_form(Cut cut) const;

  /// The input's path from a source through inner nodes to a sink.
  [[nodiscard]] Path restore(int source, const std::vector<int>& inner, int sink) const;

 private:
  struct Side {
    /// In the reduced metric.
    std::vector<Node> nodes;
    std::vector<int> units;
  };

  void add_inner(const std::vector<Node>& nodes);
  void add_ends(Side& side, const std::vector<Node>& guards, Node common_end) const;
  void add_pairs();

  const bounds::ReducedMetric* metric_;
  bool paired_ = false;
  /// The input's node for each inner node.
  std::vector<Node> inputs_;
  Side tails_;
  Side heads_;
};

}  // namespace katspp::lp
