// Random changes that lead a tour out of its local optimum: double bridges and reversals, either
// among nodes that are near each other or at the longest edges.
#pragma once

#include <array>
#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/rewiring.hpp"

namespace katspp::search {

class Kicks {
 public:
  Kicks(const TourGraph& graph, const Candidates& candidates)
      : graph_(&graph), candidates_(&candidates) {}

  /// Notes the tour's dearest edges, by reduced cost. They lead between clusters, where no
  /// candidates do, so some later kicks cut there.
  void note_long_edges(const Tour& tour);

  /// Makes `change` a kick of `tour`. False if the draw came to nothing.
  bool draw(const Tour& tour, Rewiring& change, base::Random& random) const;

 private:
  static constexpr int kMostCuts = 4;

  /// Distinct positions, rising. The edge after each is cut.
  struct Cuts {
    std::array<int, kMostCuts> positions{};
    int count = 0;

    void add(int position);
  };

  bool draw_local_bridge(const Tour& tour, Rewiring& change, base::Random& random) const;
  bool draw_local_reversal(const Tour& tour, Rewiring& change, base::Random& random) const;
  bool draw_long_edge_bridge(const Tour& tour, Rewiring& change, base::Random& random) const;
  bool draw_long_edge_reversal(const Tour& tour, Rewiring& change, base::Random& random) const;
  /// The node that a long edge leaves. Dearer edges are likelier.
  Node draw_long_edge(base::Random& random) const;
  static bool bridge(const Tour& tour, const Cuts& cuts, Rewiring& change);
  bool reverse(const Tour& tour, Node before, Node last, Rewiring& change) const;

  const TourGraph* graph_;
  const Candidates* candidates_;
  /// The nodes that the long edges leave, dearest first.
  std::vector<Node> long_edges_;
};

}  // namespace katspp::search
