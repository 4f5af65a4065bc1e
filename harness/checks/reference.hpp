// The strongest knowledge of an instance's optimum that a budget allows.
#pragma once

#include <optional>
#include <string>

#include "katspp/instance.hpp"
#include "katspp/solver.hpp"
#include "lib/bounds/lp_bound.hpp"

namespace katspp {

/// lower ≤ OPT ≤ upper, for solutions of exactly k paths.
struct Reference {
  Cost lower = 0;
  std::optional<Cost> upper;
  /// It is proved that there is no solution.
  bool infeasible = false;
  /// The method behind `lower`: "known", "exact-dp", "branch-cut", "lp" or "cover".
  std::string source;
  /// The cost of the first cover, which every matcher must agree on.
  std::optional<Cost> first_cover;
  std::optional<LpBound> lp;
};

/// `budget` is in nominal seconds. It is turned into sizes and counts of work, never read off a
/// clock, so that the reference is the same on every machine.
Reference find_reference(const Instance& instance, bool metric, double budget);

}  // namespace katspp
