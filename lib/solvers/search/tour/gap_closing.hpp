// Rids a tour of its gaps, the missing arcs that it uses. This is for sparse graphs, on which few
// k-opt moves make a tour shorter.
//
// It ignores the costs. A random move trades a missing arc and some others for candidates, and
// closes with one arc that may be missing in its turn, so that the gaps wander until they meet: on
// an undirected graph, Pósa's rotations. A directed graph has fewer such moves, so there it also
// draws random cycle covers until one can be patched with arcs that exist.
#pragma once

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/tour.hpp"

namespace katspp::search {

/// Returns when the tour has no missing arc or the budget is spent. It never adds to their number.
void close_gaps(const TourGraph& graph, const Candidates& candidates, Tour& tour,
                base::Random& random, Budget& budget);

}  // namespace katspp::search
