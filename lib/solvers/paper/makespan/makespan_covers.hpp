// The makespan from one source to one sink, with more than k paths: at least k, and up to
// floor(k·ln m) + 1 for m inner nodes.
//
// Method: take one path after another from an oracle until no node remains. Some path of an optimum
// holds a k-th of the remaining nodes, so an exact oracle's does too.
// Complexity: O(2^m m²) with an exact oracle. With the heuristic about O(m²), for each of the
// O(log OPT) budgets in the case of `orienteering-cover`.
// Limits: a factor is claimed only on a metric and with an exact oracle.
// Friggstad, "Multiple Traveling Salesmen in Asymmetric Metrics", Theorems A.5 and A.6.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::paper {

/// Theorem A.5: searches for the least budget within which the oracle's paths cover all nodes. Each
/// path costs at most OPT, or 2·OPT if the oracle's end is free.
Solver orienteering_cover_solver();

/// Theorem A.6: each path is the cheapest over a k-th of the remaining nodes, and costs at most
/// OPT.
Solver stroll_cover_solver();

}  // namespace katspp::paper
