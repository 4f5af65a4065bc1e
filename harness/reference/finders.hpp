// The ways to a reference, one for each kind of problem. None uses the instance's known values.
#pragma once

#include <utility>

#include "harness/reference/reference.hpp"

namespace katspp::reference {

/// In nominal seconds.
struct Budget {
  double seconds = 0;
  double enumeration_seconds = 0;

  [[nodiscard]] bool buys_enumeration(const Instance& instance) const;
};

Reference find_plain(const Instance& instance, bool metric, const Budget& budget);

/// For limits or service, and a given k.
Reference find_limited(const Instance& instance, bool metric, const Budget& budget);

Reference find_fewest(const Instance& instance, bool metric, const Budget& budget);

/// The local search's share of so many nominal seconds.
inline std::uint64_t search_steps(double budget) {
  // A step of the local search takes as long as so many of the LP's.
  constexpr std::uint64_t kSearchStepWeight = 5;
  return nominal_steps(budget / 4) / kSearchStepWeight;
}

inline Instance with_problem(const Instance& instance, Problem problem) {
  return {.nodes = instance.nodes,
          .costs = instance.costs,
          .decimals = instance.decimals,
          .problem = std::move(problem)};
}

}  // namespace katspp::reference
