#include "katspp/problem.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/model/option_names.hpp"

namespace katspp {
namespace {

void validate_ends(const Problem& problem, const std::vector<Node>& ends, std::string_view side,
                   int node_count) {
  const auto count = static_cast<int>(ends.size());
  if (count != problem.k && (problem.paired || count > 1)) {
    throw InputError(fmt::format("'{}' names {} nodes, but k is {}", side, count, problem.k));
  }
  for (const Node end : ends) {
    if (end < 0 || end >= node_count) {
      throw InputError(
          fmt::format("'{}' names node {}, but there are {} nodes", side, end, node_count));
    }
  }
}

void validate_cost(std::string_view key, Cost cost, Cost most) {
  if (cost < 0 || cost > most) {
    throw InputError(
        fmt::format("{} is {} in stored units, but must be from 0 to {}", key, cost, most));
  }
}

void validate_limits(const PathLimits& limits) {
  if (limits.min_stops < 0) {
    throw InputError(fmt::format("min-stops is {}, but must not be negative", limits.min_stops));
  }
  if (limits.max_stops && *limits.max_stops < limits.min_stops) {
    throw InputError(fmt::format("max-stops is {}, but must be at least min-stops, which is {}",
                                 *limits.max_stops, limits.min_stops));
  }
  validate_cost("max-length", limits.max_length.value_or(0), kMissing - 1);
  validate_cost("max-travel", limits.max_travel.value_or(0), kMissing - 1);
}

void validate_service(const std::vector<Cost>& service, int node_count) {
  if (!service.empty() && std::ssize(service) != node_count) {
    throw InputError(fmt::format("'service' has {} entries, but there are {} nodes", service.size(),
                                 node_count));
  }
  for (const Cost cost : service) {
    validate_cost("a service", cost, kMaxCost);
  }
}

void validate_fewest(const Problem& problem) {
  const PathLimits& limits = problem.limits;
  if (!limits.max_stops && !limits.max_length && !limits.max_travel) {
    throw InputError(
        "k is 'fewest', but no limit calls for a second path; give max-length or max-stops");
  }
  if (problem.paired || problem.from.size() > 1 || problem.to.size() > 1) {
    throw InputError(
        "k is 'fewest', but a list of ends or of pairs fixes k; name one start and one end");
  }
}

}  // namespace

std::string_view name_of(Objective objective) {
  return model::kObjectiveNames.name(objective);
}

Problem Problem::between(Node source, Node sink, int k) {
  return {.k = k, .from = {source}, .to = {sink}};
}

Problem Problem::of_pairs(const std::vector<std::pair<Node, Node>>& pairs) {
  Problem problem{.k = static_cast<int>(pairs.size()), .from = {}, .to = {}, .paired = true};
  for (const auto& [first, last] : pairs) {
    problem.from.push_back(first);
    problem.to.push_back(last);
  }
  return problem;
}

std::vector<Node> Problem::inner_nodes(int node_count) const {
  std::vector<bool> is_end(node_count);
  for (const std::vector<Node>* ends : {&from, &to}) {
    for (const Node end : *ends) {
      is_end[end] = true;
    }
  }
  std::vector<Node> inner;
  inner.reserve(node_count);
  for (Node node = 0; node < node_count; ++node) {
    if (!is_end[node]) {
      inner.push_back(node);
    }
  }
  return inner;
}

std::span<const Node> Problem::stops_of(std::span<const Node> path) const {
  const std::size_t before = from.empty() ? 0 : 1;
  const std::size_t ends = before + (to.empty() ? 0 : 1);
  return path.size() > ends ? path.subspan(before, path.size() - ends) : std::span<const Node>();
}

Problem Problem::with_k(int path_count) const {
  Problem problem = *this;
  problem.k = path_count;
  problem.fewest = false;
  return problem;
}

void Problem::validate(int node_count) const {
  if (node_count < 1) {
    throw InputError("the instance has no nodes");
  }
  if (k < 1 || k > kMaxPaths) {
    throw InputError(fmt::format("k is {}, but must be from 1 to {}", k, kMaxPaths));
  }
  if (fewest) {
    validate_fewest(*this);
  }
  validate_limits(limits);
  validate_service(service, node_count);
  validate_ends(*this, from, "from", node_count);
  validate_ends(*this, to, "to", node_count);
}

}  // namespace katspp
