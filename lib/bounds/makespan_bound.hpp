// Lower bounds on the makespan that do not come from the sum.
#pragma once

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::bounds {

/// Some path visits the most remote node. On a metric, some path also visits two of any k + 1
/// nodes, which are chosen far apart. kMissing proves that there is no solution. It takes O(n²)
/// time, and at the deadline returns a weaker bound.
Cost makespan_bound(const Task& task, const base::Deadline& deadline = {});

}  // namespace katspp::bounds
