#include "lib/model/path_faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::model {
namespace {

using Sentences = std::vector<std::string>;

constexpr std::size_t kMostSentences = 8;

template <typename... Values>
void say(Sentences& sentences, fmt::format_string<Values...> text, Values&&... values) {
  if (sentences.size() < kMostSentences) {
    sentences.push_back(fmt::format(text, std::forward<Values>(values)...));
  } else if (sentences.size() == kMostSentences) {
    sentences.emplace_back("there are more faults of this kind");
  }
}

bool is_node(const CostMatrix& costs, Node node) {
  return node >= 0 && node < costs.size();
}

Sentences coverage_faults(const Instance& instance, const Problem& problem,
                          const std::vector<Path>& paths) {
  const int size = instance.costs.size();
  std::vector<char> named(size);
  for (int i = 0; i < std::ssize(problem.from); ++i) {
    named[problem.from[i]] = 1;
  }
  for (int i = 0; i < std::ssize(problem.to); ++i) {
    named[problem.to[i]] = 1;
  }
  Sentences faults;
  std::vector<std::int64_t> visits(size);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (std::size_t place = 0; place < paths[i].size(); ++place) {
      const Node node = paths[i][place];
      if (!is_node(instance.costs, node)) {
        say(faults, "path {} visits node #{}, which does not exist", i + 1, node);
        continue;
      }
      ++visits[node];
      const bool at_named_end = (place == 0 && !problem.from.empty()) ||
                                (place + 1 == paths[i].size() && !problem.to.empty());
      if (named[node] != 0 && !at_named_end) {
        say(faults, "path {} passes through {}, which may only be an end", i + 1,
            node_text(instance, node));
      }
    }
  }
  for (Node node = 0; node < size; ++node) {
    if (visits[node] == 0) {
      say(faults, "node {} is not visited", node_text(instance, node));
    } else if (visits[node] > 1 && named[node] == 0) {
      say(faults, "node {} is visited {} times", node_text(instance, node), visits[node]);
    }
  }
  return faults;
}

/// The faults at one side of the paths: their starts, or their ends.
void add_side_faults(Sentences& faults, const Instance& instance, const Problem& problem,
                     const std::vector<Path>& paths, bool start) {
  const std::vector<Node>& ends = start ? problem.from : problem.to;
  const std::string_view verb = start ? "start" : "end";
  if (ends.empty()) {
    return;
  }
  std::vector<int> wanted(instance.costs.size());
  std::vector<std::int64_t> found(wanted.size());
  for (const Node end : ends) {
    ++wanted[end];
  }
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (paths[i].empty()) {
      continue;
    }
    const Node node = start ? paths[i].front() : paths[i].back();
    const std::size_t own = ends.size() == 1 ? 0 : i;
    if ((problem.paired || ends.size() == 1) && own < ends.size() && node != ends[own]) {
      say(faults, "path {} {}s at {}, not at {}", i + 1, verb, node_text(instance, node),
          node_text(instance, ends[own]));
    } else if (!is_node(instance.costs, node) || wanted[node] == 0) {
      say(faults, "path {} may not {} at {}", i + 1, verb, node_text(instance, node));
    } else {
      ++found[node];
    }
  }
  for (Node node = 0; !problem.paired && ends.size() > 1 && node < instance.costs.size(); ++node) {
    if (found[node] < wanted[node]) {
      say(faults, "{} of the paths must {} at {}, but {} do", wanted[node], verb,
          node_text(instance, node), found[node]);
    }
  }
}

Sentences endpoint_faults(const Instance& instance, const Problem& problem,
                          const std::vector<Path>& paths) {
  Sentences faults;
  const std::size_t least = (problem.from.empty() ? 0 : 1) + (problem.to.empty() ? 0 : 1);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (paths[i].size() < least) {
      say(faults, "path {} is too short to hold its {}", i + 1, least == 1 ? "end" : "two ends");
    }
  }
  add_side_faults(faults, instance, problem, paths, true);
  add_side_faults(faults, instance, problem, paths, false);
  return faults;
}

Sentences arc_faults(const Instance& instance, const CostMatrix& costs,
                     const std::vector<Path>& paths) {
  Sentences faults;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (std::size_t place = 1; place < paths[i].size(); ++place) {
      const Node from = paths[i][place - 1];
      const Node to = paths[i][place];
      if (is_node(costs, from) && is_node(costs, to) && costs(from, to) == kMissing) {
        say(faults, "path {} uses the missing arc from {} to {}", i + 1, node_text(instance, from),
            node_text(instance, to));
      }
    }
  }
  return faults;
}

Sentences stop_faults(const Problem& problem, const std::vector<Path>& paths) {
  const PathLimits& limits = problem.limits;
  Sentences faults;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const std::size_t stops = problem.stops_of(paths[i]).size();
    if (std::cmp_less(stops, limits.min_stops)) {
      say(faults, "path {} has {}, but must have at least {}", i + 1, text::counted(stops, "stop"),
          limits.min_stops);
    } else if (limits.max_stops && std::cmp_greater(stops, *limits.max_stops)) {
      say(faults, "path {} has {}, but may have at most {}", i + 1, text::counted(stops, "stop"),
          *limits.max_stops);
    }
  }
  return faults;
}

Sentences length_faults(const Instance& instance, const Task& task,
                        const std::vector<Path>& paths) {
  const PathLimits& limits = task.problem.limits;
  Sentences faults;
  const auto compare = [&](std::size_t i, std::string_view verb, std::optional<Cost> cost,
                           Cost most) {
    if (cost > most) {
      say(faults, "path {} {} {}, but the limit is {}", i + 1, verb, cost_text(instance, *cost),
          cost_text(instance, most));
    }
  };
  for (std::size_t i = 0; limits.max_length && i < paths.size(); ++i) {
    compare(i, "has the length", length_of(task.costs, task.problem, paths[i]), *limits.max_length);
  }
  for (std::size_t i = 0; limits.max_travel && i < paths.size(); ++i) {
    compare(i, "travels for", length_of(task.costs, paths[i]), *limits.max_travel);
  }
  return faults;
}

}  // namespace

std::string cost_text(const Instance& instance, base::Int128 cost) {
  const base::Int128 size = cost < 0 ? -cost : cost;
  return fmt::format(
      "{}{}", cost < 0 ? "-" : "",
      size >= kMissing ? "infinity" : format_cost(static_cast<Cost>(size), instance.decimals));
}

std::string node_text(const Instance& instance, Node node) {
  return node >= 0 && node < std::ssize(instance.nodes) ? fmt::format("'{}'", instance.nodes[node])
                                                        : fmt::format("#{}", node);
}

PathFaults path_faults(const Instance& instance, const Task& task, const std::vector<Path>& paths,
                       int most_paths) {
  const Problem& problem = task.problem;
  PathFaults faults{.coverage = coverage_faults(instance, problem, paths),
                    .endpoints = endpoint_faults(instance, problem, paths),
                    .arcs = arc_faults(instance, task.costs, paths),
                    .stops = stop_faults(problem, paths),
                    .lengths = length_faults(instance, task, paths)};
  if (problem.fewest) {
    if (paths.empty()) {
      say(faults.count, "there must be at least one path");
    }
  } else if (std::ssize(paths) < problem.k || std::ssize(paths) > most_paths) {
    say(faults.count, "the number of paths is {}, but must be {}", paths.size(),
        most_paths > problem.k ? fmt::format("from {} to {}", problem.k, most_paths)
                               : std::to_string(problem.k));
  }
  return faults;
}

std::optional<Cost> length_of(const CostMatrix& costs, const Path& path) {
  base::Int128 length = 0;
  for (std::size_t place = 0; place < path.size(); ++place) {
    if (!is_node(costs, path[place])) {
      return std::nullopt;
    }
    length += place > 0 ? costs(path[place - 1], path[place]) : 0;
  }
  return length < kMissing ? std::optional(static_cast<Cost>(length)) : std::nullopt;
}

std::optional<Cost> length_of(const CostMatrix& costs, const Problem& problem, const Path& path) {
  std::optional<Cost> length = length_of(costs, path);
  if (length && !problem.service.empty()) {
    for (const Node stop : problem.stops_of(path)) {
      length = add_costs(*length, problem.service[stop]);
    }
  }
  return length == kMissing ? std::nullopt : length;
}

std::optional<Cost> value_of(const CostMatrix& costs, const Problem& problem,
                             const std::vector<Path>& paths) {
  Cost value = 0;
  for (const Path& path : paths) {
    const Cost length = length_of(costs, problem, path).value_or(kMissing);
    value =
        problem.objective == Objective::kSum ? add_costs(value, length) : std::max(value, length);
  }
  return value < kMissing ? std::optional(value) : std::nullopt;
}

std::vector<std::string> PathFaults::all() const {
  std::vector<std::string> sentences;
  for (const auto* kind : {&count, &endpoints, &coverage, &arcs, &stops, &lengths}) {
    sentences.insert(sentences.end(), kind->begin(), kind->end());
  }
  return sentences;
}

void require_routing_instance(const Instance& instance) {
  if (std::ssize(instance.nodes) != instance.costs.size()) {
    throw InputError(fmt::format("the instance has {} names for {} nodes", instance.nodes.size(),
                                 instance.costs.size()));
  }
  instance.problem.validate(instance.costs.size());
  for (Node node = 0; node < instance.costs.size(); ++node) {
    if (instance.costs(node, node) != 0) {
      throw InputError(fmt::format("the diagonal must be 0, but is not in row {}", node));
    }
    if (instance.problem.service_at(node) > kMaxCost - instance.costs.max_cost()) {
      throw InputError(
          fmt::format("the service at {} and the dearest arc together cost more than {}",
                      node_text(instance, node), cost_text(instance, kMaxCost)));
    }
  }
}

int most_paths(const Problem& problem, int extra_paths) {
  return problem.k + std::clamp(extra_paths, 0, std::numeric_limits<int>::max() - problem.k);
}

std::optional<std::string> stated_cost_fault(const Instance& instance, const Solution& solution) {
  const auto text = [&](Cost cost) { return cost_text(instance, cost); };
  const Cost cost = value_of(instance.costs, instance.problem, solution.paths).value_or(kMissing);
  if (solution.cost != cost) {
    return fmt::format("the cost is {}, not the stated {}", text(cost), text(solution.cost));
  }
  if (solution.path_costs.size() != solution.paths.size()) {
    return fmt::format("{} costs are stated for {} paths", solution.path_costs.size(),
                       solution.paths.size());
  }
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    const Cost length =
        length_of(instance.costs, instance.problem, solution.paths[i]).value_or(kMissing);
    if (length != solution.path_costs[i]) {
      return fmt::format("path {} costs {}, not the stated {}", i + 1, text(length),
                         text(solution.path_costs[i]));
    }
  }
  return std::nullopt;
}

}  // namespace katspp::model
