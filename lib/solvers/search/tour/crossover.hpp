// Edge-assembly crossover (Nagata and Kobayashi, "A powerful genetic algorithm using edge assembly
// crossover for the traveling salesman problem", 2013).
//
// The edges in which two tours differ fall into cycles that alternate between them. A child is the
// first tour with one such cycle exchanged and its subtours patched. Of the shorter children, the
// best gains most for each unit of the population's edge entropy that it costs.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/patching.hpp"

namespace katspp::search {

/// How many tours of a population use each edge.
class EdgeCensus {
 public:
  EdgeCensus(const TourGraph& graph, const std::vector<Tour>& population);

  /// By how much the change to a member would lower the entropy.
  [[nodiscard]] double entropy_lost(const Tour& member, const Rewiring& change) const;
  /// Call it before the change is applied.
  void record(const Tour& member, const Rewiring& change);

 private:
  /// The node whose list holds an edge, and the node at its far end.
  [[nodiscard]] std::pair<Node, Node> key_of(Port one, Port other) const;
  [[nodiscard]] int users(Port one, Port other) const;
  void add_users(Port one, Port other, int count);

  bool undirected_;
  /// For each node, pairs of a far end and its number of users.
  std::vector<std::vector<std::pair<Node, int>>> edges_;
  /// (u + 1)·ln(u + 1) − u·ln(u): what one more user of an edge that has u costs.
  std::vector<double> crowding_;
};

class Crossover {
 public:
  Crossover(const TourGraph& graph, const Candidates& candidates);

  /// The new edges of the best child of `base` as pairs of ports, or none if no child is shorter.
  std::vector<Port> best_child(const Tour& base, const Tour& donor, const EdgeCensus& census,
                               base::Random& random);

  /// The steps taken since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0) + patcher_.take_steps(); }

 private:
  void find_differences(const Tour& base, const Tour& donor);
  /// Walks along unused differing edges until it has closed every cycle that it opened.
  void trace_cycles(Node start, const std::array<const Tour*, 2>& parents, base::Random& random);
  /// An unused differing edge of a parent at a node, or −1.
  Port choose_port(Node node, int parent, base::Random& random);

  const TourGraph* graph_;
  Rewiring change_;
  Patcher patcher_;
  std::uint64_t steps_ = 0;
  /// For each parent and port, whether the other parent lacks that edge and no cycle has it yet.
  std::array<std::vector<char>, 2> unused_;
  std::vector<Node> differing_;
  /// The ports by which the walk left its nodes, in the base and the donor by turns.
  std::vector<Port> walk_;
  /// At 2·node + parent, where in walk_ the node is left along that parent's edge, or −1.
  std::vector<int> left_at_;
  /// The cycles one after another, each as for Rewiring::exchange(), and where each ends.
  std::vector<Port> cycles_;
  std::vector<std::size_t> cycle_ends_;
};

}  // namespace katspp::search
