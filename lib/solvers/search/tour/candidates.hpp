// For each port, the few edges of least reduced cost: the only ones that the moves try to add.
#pragma once

#include <span>
#include <vector>

#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/relaxation.hpp"
#include "lib/solvers/search/tour/tour.hpp"

namespace katspp::search {

struct Candidate {
  /// The far end. On an undirected graph, the opposite port serves as well.
  Port port = 0;
  /// Orders equal reduced costs at random, so that ties do not give all ports the same list.
  std::uint32_t tie_break = 0;
  Cost cost = 0;
  Cost reduced = 0;
};

class Candidates {
 public:
  /// One pass over the matrix. The lists are incomplete if the budget runs out of time.
  Candidates(const TourGraph& graph, const Relaxation& relaxation, int width, Budget& budget);

  /// By rising reduced cost. No missing arc is among them, and at most half lead to depots.
  [[nodiscard]] std::span<const Candidate> of(Port port) const {
    return {lists_.data() + static_cast<std::size_t>(port) * width_, counts_[port]};
  }

  /// An edge's reduced cost is its cost less the potentials of its two ports.
  [[nodiscard]] Cost potential(Port port) const { return potentials_[port]; }
  /// Of a tour's edge.
  [[nodiscard]] Cost reduced_cost(const Tour& tour, Port port) const {
    return tour.cost(port) - potential(port) - potential(tour.mate(port));
  }

 private:
  void set_potentials(const Relaxation& relaxation);
  template <typename Entry>
  void scan_row(Node from, std::span<const Entry> row);
  void offer_arc(Node from, Node to);
  void insert(Port port, const Candidate& candidate);

  const TourGraph* graph_;
  std::size_t width_;
  std::vector<Cost> potentials_;
  std::vector<Candidate> lists_;
  std::vector<std::size_t> counts_;
  /// The reduced cost above which a list takes nothing more.
  std::vector<Cost> limits_;
};

}  // namespace katspp::search
