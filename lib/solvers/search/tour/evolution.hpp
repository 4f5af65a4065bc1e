// One run of the genetic algorithm: a population of local optima, crossed until it stagnates.
#pragma once

#include <functional>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/tour.hpp"

namespace katspp::search {

struct EvolutionRequest {
  int population = 0;
  int threads = 1;
  /// Whether the best tour so far is a member. That speeds the run, but tends to lead it back
  /// to that tour.
  bool include_best = false;
  /// Receives each tour that is shorter than the best so far, and says whether to stop.
  std::function<bool(const Tour&)> report;
};

/// The result depends on `random` and the budget's steps, but not on the threads.
void evolve(const TourGraph& graph, const Candidates& candidates, const Tour& best,
            const EvolutionRequest& request, base::Random& random, Budget& budget);

}  // namespace katspp::search
