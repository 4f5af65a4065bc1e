// Simulated annealing for the makespan on exchanges of two or three edges, priced by RoutePrices.
//
// The rise that will be accepted is drawn first, so a move grows along the candidates only while it
// may stay below that. Each route's temperature follows its weight, so that routes with slack do
// not melt while the critical ones freeze.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/incumbent.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

class ExchangeAnnealing {
 public:
  /// The graph has the split layout and inner nodes. It and the candidates must outlive this.
  ExchangeAnnealing(const TourGraph& graph, const Candidates& candidates, Pairing pairing);

  /// Follows the phases from the incumbent, which uses no missing arc, over the whole budget.
  /// Several threads may do so at once.
  void anneal(std::span<const CoolingPhase> phases, Incumbent& incumbent, base::Random& random,
              Budget& budget) const;

 private:
  class Run;

  const TourGraph* graph_;
  const Candidates* candidates_;
  Pairing pairing_;
  /// The typical loss of taking a worse candidate. Unlike the mean arc, it ignores a cost that
  /// every way to visit a node must pay.
  double candidate_spread_ = 0;
  /// Quantiles of the exponential distribution.
  std::vector<double> quantiles_;
};

}  // namespace katspp::search
