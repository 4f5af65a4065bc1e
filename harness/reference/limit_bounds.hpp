// What a problem's limits prove by counting, and by the ways through single nodes.
#pragma once

#include <vector>

#include "katspp/instance.hpp"

namespace katspp::reference {

/// Numbers of paths. There is none if `least` is above `most`.
struct PathCounts {
  int least = 1;
  int most = 0;
};

/// The numbers of paths among which so many stops can be shared out within the limits on stops.
/// That is k or nothing, unless the problem asks for the fewest, which need no second idle path.
PathCounts countable_paths(const Problem& problem, int stop_count);

/// Whether the cheapest visit to some node breaks a limit, which no number of paths can mend.
/// `visits` are from cheapest_visits().
bool has_node_out_of_reach(const Instance& instance, const std::vector<Cost>& visits);

/// A bound on the sum, service included, where a path has at most Q ≥ 1 stops: the dearest i·Q + 1
/// visits need i + 1 paths.
Cost radial_bound(const Instance& instance, std::vector<Cost> visits);

/// Whether a lower bound on the objective leaves some one of k paths too long.
bool breaks_length_limit(const Instance& instance, int k, Cost lower);

}  // namespace katspp::reference
