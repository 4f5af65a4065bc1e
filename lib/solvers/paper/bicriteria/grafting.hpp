// Steps 21 to 25 of Algorithm 1: bringing the discarded nodes back along Euler circuits.
//
// Each component of C meets the paths in one node, so an Euler circuit of P + C + B is the paths
// with a circuit of each component put in at that node. B itself is never built.
#pragma once

#include <vector>

#include "lib/solvers/paper/flow.hpp"

namespace katspp::paper {

/// Extends paths from s to t through all nodes of the circulation, each once. Of a node's visits it
/// keeps the one that saves least when left out. On a metric the cost rises by at most that of the
/// circulation.
void graft(std::vector<Path>& paths, const bounds::ReducedMetric& metric, Flow circulation);

}  // namespace katspp::paper
