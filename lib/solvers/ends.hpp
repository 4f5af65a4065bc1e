// Which forms of endpoints mean the same.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "katspp/problem.hpp"

namespace katspp::solvers {

/// A list of ends that is free, or names one node however often.
inline bool all_alike(const std::vector<Node>& ends) {
  return std::ranges::adjacent_find(ends, std::not_equal_to()) == ends.end();
}

/// Every way to pair the sources with the sinks gives the same pairs.
inline bool has_one_pairing(const Problem& problem) {
  return all_alike(problem.from) || all_alike(problem.to);
}

/// What an exact solver states of its optimum: the factor 1, but none for three or more general
/// pairs, where no factor is known that holds at every size (Theorem 1.2).
inline std::optional<double> exact_guarantee(const Problem& problem) {
  const bool general = problem.paired && problem.k >= 3 && !has_one_pairing(problem);
  return general ? std::nullopt : std::optional(1.0);
}

/// Path i may be taken to run from source(i) to sink(i), and neither is free.
inline bool has_fixed_pairs(const Problem& problem) {
  return !problem.from.empty() && !problem.to.empty() &&
         (problem.paired || has_one_pairing(problem));
}

}  // namespace katspp::solvers
