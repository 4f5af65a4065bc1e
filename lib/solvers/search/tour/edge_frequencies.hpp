// The diversity of a population, as the entropy of its edges.
#pragma once

#include <utility>
#include <vector>

#include "lib/solvers/search/tour/rewiring.hpp"

namespace katspp::search {

/// How many tours of a population use each edge.
class EdgeFrequencies {
 public:
  EdgeFrequencies(const TourGraph& graph, const std::vector<Tour>& population);

  /// By how much the change to a member would raise the sum of f·ln(f) over the frequencies f,
  /// which is the entropy lost up to a constant factor. An edge that the change removes and adds
  /// again counts as a small loss.
  [[nodiscard]] double entropy_lost(const Tour& member, const Rewiring& change) const;
  /// Call it before the change is applied.
  void record(const Tour& member, const Rewiring& change);

 private:
  /// The node whose list holds an edge, and the node at its far end.
  [[nodiscard]] std::pair<Node, Node> key_of(Port one, Port other) const;
  [[nodiscard]] int frequency(Port one, Port other) const;
  void add(Port one, Port other, int count);

  bool undirected_;
  /// For each node, pairs of a far end and the edge's frequency.
  std::vector<std::vector<std::pair<Node, int>>> edges_;
  /// At f, the entropy lost when a frequency rises from f: (f + 1)·ln(f + 1) − f·ln(f).
  std::vector<double> marginal_loss_;
};

}  // namespace katspp::search
