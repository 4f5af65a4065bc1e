// Section 2.5: every form of endpoints as k paths from one source s to one sink t.
//
// A free end is a new node joined to all others at cost 0. Multiple sources become guards: copies
// that only s can enter, at cost 0, so that each starts a path. The paper keeps a source as an
// inner node behind its guard; merging the two leaves the optimum of a metric the same and needs no
// repair afterwards. Sinks mirror sources. Fixed pairs are relaxed to any pairing.
//
// The result is a view: it holds O(n + k) numbers, and is a metric whenever the input is one.
#pragma once

#include <vector>

#include "katspp/solution.hpp"

namespace katspp::bounds {

/// Its nodes are, in this order: inner nodes, source guards, sink guards, s, t.
class ReducedMetric {
 public:
  /// Both arguments must outlive the view.
  ReducedMetric(const CostMatrix& costs, const Problem& problem);

  [[nodiscard]] int size() const { return source() + 2; }
  [[nodiscard]] int k() const { return problem_->k; }
  /// Also the number of nodes that a cover must pass through: those below it.
  [[nodiscard]] Node source() const { return static_cast<Node>(originals_.size()); }
  [[nodiscard]] Node sink() const { return source() + 1; }
  /// Guard first_source_guard() + i stands for problem.from[i]. There are k guards or none.
  [[nodiscard]] Node first_source_guard() const { return first_source_guard_; }
  /// Guard first_sink_guard() + i stands for problem.to[i]. There are k guards or none.
  [[nodiscard]] Node first_sink_guard() const { return first_sink_guard_; }
  /// The input's node for any node but s and t.
  [[nodiscard]] Node original(Node node) const { return originals_[node]; }
  [[nodiscard]] const CostMatrix& original_costs() const { return *costs_; }

  [[nodiscard]] bool is_source_guard(Node node) const {
    return node >= first_source_guard_ && node < first_sink_guard_;
  }
  [[nodiscard]] bool is_sink_guard(Node node) const {
    return node >= first_sink_guard_ && node < source();
  }

  /// The cost of an arc, or kMissing. No arc enters s or leaves t.
  Cost operator()(Node from, Node to) const {
    if (from == to) {
      return 0;
    }
    if (from == source()) {
      return from_source_[to];
    }
    if (to == sink()) {
      return to_sink_[from];
    }
    if (from >= first_sink_guard_ || to == source() || is_source_guard(to)) {
      return kMissing;
    }
    return (*costs_)(originals_[from], originals_[to]);
  }

  /// The input's path, at the same cost, for a path from s to t that uses no missing arc. A path
  /// that skips the guards starts at its cheapest source and ends at its cheapest sink.
  [[nodiscard]] Path restore(const Path& path) const;

 private:
  /// The source that is cheapest to reach `to` from, or kAnyNode if starts are free.
  [[nodiscard]] Node cheapest_source(Node to) const;
  [[nodiscard]] Node cheapest_sink(Node from) const;
  /// The cost between nodes of the input, where a free end costs nothing.
  [[nodiscard]] Cost original_cost(Node from, Node to) const;
  void price_direct_path();

  const CostMatrix* costs_;
  const Problem* problem_;
  std::vector<Node> originals_;
  Node first_source_guard_ = 0;
  Node first_sink_guard_ = 0;
  std::vector<Node> distinct_sources_;
  std::vector<Node> distinct_sinks_;
  std::vector<Cost> from_source_;
  std::vector<Cost> to_sink_;
  Path direct_path_;
};

}  // namespace katspp::bounds
