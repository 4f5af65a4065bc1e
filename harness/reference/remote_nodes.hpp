// Lower bounds on the makespan from nodes that lie far from the ends, or far from each other.
#pragma once

#include <vector>

#include "harness/reference/reduction.hpp"

namespace katspp::reference {

/// For each inner node, the shortest way from a source over inner nodes to it and on to a sink.
std::vector<Cost> cheapest_visits(const Reduction& reduction);

/// Some path goes from a source to each node and on to a sink. On a metric, some path also visits
/// two of any k + 1 nodes. kMissing proves that there is no solution. O(n² + kn).
Cost remote_node_bound(const Instance& instance, const Reduction& reduction, bool metric);

}  // namespace katspp::reference
