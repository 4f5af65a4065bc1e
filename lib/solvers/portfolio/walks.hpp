// Expanding a path on the closure into a walk along arcs of the input.
//
// An arc (x, w) lies on a shortest path to v exactly if c(x, w) + d(w, v) = d(x, v). A
// breadth-first search over such arcs finds the shortest path with the fewest of them, also among
// cycles of cost 0. It reads one row for each node that it passes, and needs no matrix of
// predecessors.
#pragma once

#include "katspp/solution.hpp"

namespace katspp::portfolio {

/// `closure` is the closure of `costs`, and `path` uses no arc that is missing in it. The walk
/// costs in `costs` what the path costs in `closure`.
Path expand_to_walk(const CostMatrix& costs, const CostMatrix& closure, const Path& path);

}  // namespace katspp::portfolio
