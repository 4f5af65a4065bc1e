// Lower bounds on the makespan that do not come from the sum.
#pragma once

#include <vector>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::bounds {

/// Some path visits the most remote node. On a metric, some path also visits two of any k + 1
/// nodes, which are chosen far apart. kMissing proves that there is no solution. It takes O(n²)
/// time, and at the deadline returns a weaker bound.
Cost makespan_bound(const Task& task, const base::Deadline& deadline = {});

/// For each inner node in rising order, a bound on the arcs of a path through it. It is the
/// cheapest walk from any source through it to any sink, unless the deadline passes.
std::vector<Cost> ways_through(const Task& task, const base::Deadline& deadline = {});

}  // namespace katspp::bounds
