// Which forms of endpoints mean the same.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "katspp/problem.hpp"

namespace katspp {

/// A list of ends that is free, or names one node however often.
inline bool all_alike(const std::vector<Node>& ends) {
  return std::ranges::adjacent_find(ends, std::not_equal_to()) == ends.end();
}

/// Every way to pair the sources with the sinks gives the same pairs.
inline bool has_one_pairing(const Problem& problem) {
  return all_alike(problem.from) || all_alike(problem.to);
}

/// Path i may be taken to run from source(i) to sink(i), and neither is free.
inline bool has_fixed_pairs(const Problem& problem) {
  return !problem.from.empty() && !problem.to.empty() &&
         (problem.paired || has_one_pairing(problem));
}

}  // namespace katspp
