// The branch-and-bound tree: dive until a branch closes, then take up the one of least bound.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lib/bounds/lp/budget.hpp"
#include "lib/bounds/lp/network.hpp"
#include "lib/bounds/lp/proof.hpp"

namespace katspp::exact {

struct TreeResult {
  /// The k paths of the best solution below the cutoff, in any order. Empty if none was found.
  std::vector<Path> paths;
  /// The deadline's clock when they were found.
  double found_at = 0;
  /// No solution costs less. At most the cutoff, and at most the cost of `paths`.
  Cost lower_bound = 0;
  std::uint64_t branches = 0;
};

/// Called with the cutoff, and a bound on all solutions, before each dive.
using TreeObserver = std::function<void(Cost cutoff, Cost lower_bound)>;

/// Looks for the cheapest solution that costs less than `cutoff`, given that none costs less than
/// `lower_bound`. A fresh `proof`, if there is one, receives the tree.
TreeResult search_tree(const lp::Network& network, Cost lower_bound, Cost cutoff,
                       lp::Budget& budget, lp::Proof* proof = nullptr,
                       const TreeObserver& observe = {});

}  // namespace katspp::exact
