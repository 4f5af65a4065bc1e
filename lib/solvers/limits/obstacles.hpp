// What the limits alone show: causes of infeasibility that a person can act on, and a bound.
#pragma once

#include <string>

#include "katspp/instance.hpp"
#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::limits {

/// The numbers of paths among which the stops can be shared. It is empty if `least` > `most`.
struct PathCounts {
  int least = 1;
  int most = kMaxPaths;
};

PathCounts path_counts(const PathLimits& limits, int stops);

/// The fewest paths whose lengths can hold all the service and the cheapest arc out of each stop.
int least_paths_by_length(const Task& task, const base::Deadline& deadline);

/// Throws Infeasible, with the cause, if the stops are too many or too few, or a node or
/// an end is too far.
/// `named` gives only the names and the unit. O(n²) off a metric.
void require_no_obstacle(const Task& task, const base::Deadline& deadline,
                         const Instance& named = {});

/// The limits in words, as in "max-stops 3, max-length 72".
std::string describe_limits(const Instance& instance);

/// The radial bound on the sum (Haimovich and Rinnooy Kan, 1985): the i·Q + 1 remotest nodes lie on
/// more than i paths of at most Q stops. It is 0 for other problems.
Cost radial_bound(const Task& task, const base::Deadline& deadline);

}  // namespace katspp::limits
