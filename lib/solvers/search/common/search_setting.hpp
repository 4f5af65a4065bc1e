// What the tour search and the route search share.
#pragma once

#include "lib/solvers/search/common/relaxation.hpp"
#include "lib/solvers/search/common/routes.hpp"

namespace katspp::search {

/// What every stage of a search is given.
struct SearchSetting {
  const CostMatrix& costs;
  const Relaxation& relaxation;
  Pairing pairing = Pairing::kTrivial;
  bool symmetric = false;
  int threads = 1;
  /// Null, or the problem whose limits and service the annealing on routes heeds.
  const Problem* limited = nullptr;
};

}  // namespace katspp::search
