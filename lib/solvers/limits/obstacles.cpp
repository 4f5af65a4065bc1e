#include "lib/solvers/limits/obstacles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/bounds/makespan_bound.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/model/path_faults.hpp"
#include "lib/solvers/ends.hpp"

namespace katspp::limits {
namespace {

std::optional<std::string> count_obstacle(const Problem& problem, int stops) {
  const PathLimits& limits = problem.limits;
  const PathCounts counts = path_counts(limits, stops);
  const std::string all = text::counted(stops, "stop");
  const std::string paths = text::counted(problem.k, "path");
  if (limits.max_stops == 0 && stops > 0) {
    return fmt::format("{} must be visited, but max-stops is 0", all);
  }
  if (limits.min_stops > stops) {
    return fmt::format("min-stops is {}, but the instance has only {}", limits.min_stops, all);
  }
  if (counts.least > counts.most) {
    return fmt::format("{} cannot be shared among paths of {} to {} stops each", all,
                       limits.min_stops, *limits.max_stops);
  }
  if (!problem.fewest && problem.k < counts.least) {
    return fmt::format("{} are too many for {} of at most {}; k must be at least {}", all, paths,
                       text::counted(*limits.max_stops, "stop"), counts.least);
  }
  if (!problem.fewest && problem.k > counts.most) {
    return fmt::format("{} cannot fill {} of at least {}; k must be at most {}", all, paths,
                       text::counted(limits.min_stops, "stop"), counts.most);
  }
  return std::nullopt;
}

/// Names the node whose path is longest, if that is above `limit`.
std::optional<std::string> too_far(const std::vector<Node>& stops, const std::vector<Cost>& lengths,
                                   std::optional<Cost> limit, std::string_view key,
                                   const Instance& named) {
  const auto farthest = std::ranges::max_element(lengths);
  if (!limit || farthest == lengths.end() || *farthest <= *limit) {
    return std::nullopt;
  }
  return fmt::format("node {} is too far: a path through it takes at least {}, but {} is {}",
                     model::node_text(named, stops[farthest - lengths.begin()]),
                     model::cost_text(named, *farthest), key, model::cost_text(named, *limit));
}

/// Names a pair of ends that lie farther apart than the limit.
std::optional<std::string> too_far_apart(const Task& task, std::optional<Cost> limit,
                                         std::string_view key, const Instance& named) {
  const Problem& problem = task.problem;
  for (int i = 0; limit && task.metric && solvers::has_fixed_pairs(problem) && i < problem.k; ++i) {
    if (const Cost straight = task.costs(problem.source(i), problem.sink(i)); straight > *limit) {
      return fmt::format("the way from {} to {} takes at least {}, but {} is {}",
                         model::node_text(named, problem.source(i)),
                         model::node_text(named, problem.sink(i)),
                         model::cost_text(named, straight), key, model::cost_text(named, *limit));
    }
  }
  return std::nullopt;
}

Cost total_service(const Task& task) {
  Cost service = 0;
  for (const Node stop : task.problem.inner_nodes(task.costs.size())) {
    service += task.problem.service_at(stop);
  }
  return service;
}

}  // namespace

PathCounts path_counts(const PathLimits& limits, int stops) {
  const int most_stops = std::max(limits.max_stops.value_or(stops), 1);
  return {.least = stops == 0 ? 1 : (stops - 1) / most_stops + 1,
          .most = limits.min_stops > 0 ? stops / limits.min_stops : kMaxPaths};
}

int least_paths_by_length(const Task& task, const base::Deadline& deadline) {
  const PathLimits& limits = task.problem.limits;
  if (!limits.max_length && !limits.max_travel) {
    return 1;
  }
  const auto paths_for = [](Cost total, std::optional<Cost> limit) {
    return limit && total < kMissing ? (total - 1) / std::max<Cost>(*limit, 1) + 1 : 1;
  };
  const Cost travel = bounds::cheapest_departures(task, deadline);
  const Cost least = std::max(paths_for(add_costs(travel, total_service(task)), limits.max_length),
                              paths_for(travel, limits.max_travel));
  return static_cast<int>(std::clamp<Cost>(least, 1, kMaxPaths));
}

void require_no_obstacle(const Task& task, const base::Deadline& deadline, const Instance& named) {
  const Problem& problem = task.problem;
  const PathLimits& limits = problem.limits;
  const std::vector<Node> stops = problem.inner_nodes(task.costs.size());
  const auto refute = [](const std::optional<std::string>& cause) {
    if (cause) {
      throw Infeasible(fmt::format("no solution exists: {}", *cause));
    }
  };
  refute(count_obstacle(problem, static_cast<int>(stops.size())));
  if (!limits.max_length && !limits.max_travel) {
    return;
  }
  refute(too_far_apart(task, limits.max_length, "max-length", named));
  refute(too_far_apart(task, limits.max_travel, "max-travel", named));
  std::vector<Cost> ways = bounds::ways_through(task, deadline);
  refute(too_far(stops, ways, limits.max_travel, "max-travel", named));
  std::ranges::transform(ways, stops, ways.begin(), [&](Cost way, Node stop) {
    return add_costs(way, problem.service_at(stop));
  });
  refute(too_far(stops, ways, limits.max_length, "max-length", named));
  if (const int least = problem.fewest ? 0 : least_paths_by_length(task, deadline);
      problem.k < least) {
    refute(fmt::format("the stops take longer than {} may last; k must be at least {}",
                       text::counted(problem.k, "path"), least));
  }
}

std::string describe_limits(const Instance& instance) {
  const PathLimits& limits = instance.problem.limits;
  std::vector<std::string> parts;
  if (limits.min_stops > 0) {
    parts.push_back(fmt::format("min-stops {}", limits.min_stops));
  }
  if (limits.max_stops) {
    parts.push_back(fmt::format("max-stops {}", *limits.max_stops));
  }
  if (limits.max_length) {
    parts.push_back(fmt::format("max-length {}", model::cost_text(instance, *limits.max_length)));
  }
  if (limits.max_travel) {
    parts.push_back(fmt::format("max-travel {}", model::cost_text(instance, *limits.max_travel)));
  }
  return text::listed(parts);
}

Cost radial_bound(const Task& task, const base::Deadline& deadline) {
  const Problem& problem = task.problem;
  if (problem.objective != Objective::kSum || problem.limits.max_stops.value_or(0) == 0) {
    return 0;
  }
  std::vector<Cost> ways = bounds::ways_through(task, deadline);
  std::ranges::sort(ways, std::greater());
  Cost bound = 0;
  for (std::size_t rank = 0; rank < ways.size(); rank += *problem.limits.max_stops) {
    bound = add_costs(bound, ways[rank]);
  }
  return add_costs(bound, total_service(task));
}

}  // namespace katspp::limits
