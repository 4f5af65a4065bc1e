#include "harness/reference/limit_bounds.hpp"

#include <algorithm>
#include <functional>

#include "lib/base/int128.hpp"

namespace katspp::reference {
namespace {

Cost service_of_all_stops(const Instance& instance) {
  Cost total = 0;
  for (const Node stop : instance.problem.inner_nodes(instance.costs.size())) {
    total += instance.problem.service_at(stop);
  }
  return total;
}

}  // namespace

PathCounts countable_paths(const Problem& problem, int stop_count) {
  PathCounts counts =
      problem.fewest ? PathCounts{1, std::max(stop_count, 1)} : PathCounts{problem.k, problem.k};
  const PathLimits& limits = problem.limits;
  if (limits.min_stops > 0) {
    counts.most = std::min(counts.most, stop_count / limits.min_stops);
  }
  if (limits.max_stops && stop_count > 0) {
    if (*limits.max_stops == 0) {
      return {};
    }
    counts.least = std::max(counts.least, (stop_count - 1) / *limits.max_stops + 1);
  }
  return counts;
}

bool has_node_out_of_reach(const Instance& instance, const std::vector<Cost>& visits) {
  const Problem& problem = instance.problem;
  const std::vector<Node> stops = problem.inner_nodes(instance.costs.size());
  for (std::size_t i = 0; i < stops.size(); ++i) {
    if (visits[i] > problem.limits.max_travel.value_or(kMissing - 1) ||
        visits[i] + problem.service_at(stops[i]) > problem.limits.max_length.value_or(kMissing)) {
      return true;
    }
  }
  return false;
}

Cost radial_bound(const Instance& instance, std::vector<Cost> visits) {
  std::ranges::sort(visits, std::greater());
  const auto stride =
      static_cast<std::size_t>(instance.problem.limits.max_stops.value_or(kMaxNodes));
  Cost bound = service_of_all_stops(instance);
  for (std::size_t place = 0; place < visits.size(); place += stride) {
    bound = add_costs(bound, visits[place]);
  }
  return bound;
}

bool breaks_length_limit(const Instance& instance, int k, Cost lower) {
  const PathLimits& limits = instance.problem.limits;
  const base::Int128 paths = instance.problem.objective == Objective::kSum ? k : 1;
  return (limits.max_length && lower > paths * *limits.max_length) ||
         (limits.max_travel && lower > paths * *limits.max_travel + service_of_all_stops(instance));
}

}  // namespace katspp::reference
