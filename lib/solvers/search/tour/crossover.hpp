// Edge-assembly crossover (Nagata and Kobayashi, "A powerful genetic algorithm using edge assembly
// crossover for the traveling salesman problem", 2013).
//
// The edges in which two tours differ fall into AB-cycles, which alternate between them. A child is
// the base tour with one such cycle exchanged and its subtours patched. Of the shorter children,
// the best gains most for each unit of the population's edge entropy that it costs.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/edge_frequencies.hpp"
#include "lib/solvers/search/tour/patching.hpp"

namespace katspp::search {

class Crossover {
 public:
  Crossover(const TourGraph& graph, const Candidates& candidates);

  /// The new edges of the best child of `base` as pairs of ports, or none if no child is shorter.
  std::vector<Port> best_child(const Tour& base, const Tour& donor,
                               const EdgeFrequencies& frequencies, base::Random& random);

  /// The steps taken since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0) + patcher_.take_steps(); }

 private:
  /// Fills unused_, and lists in differing_ the nodes at which the parents differ.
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
