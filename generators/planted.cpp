// A sparse graph that is known to have a solution: random paths through all nodes, hidden among a
// few random arcs for each node. All other arcs are missing, so finding any solution is the work.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"
#include "katspp/solution.hpp"

namespace katspp::generators {
namespace {

constexpr Cost kDearestPlantedArc = 1000;

int extra_arcs_of(const Parameters& parameters) {
  return int_parameter(parameters, "extra", 0, kMaxNodes);
}

int planted_node_count(const Parameters& parameters) {
  extra_arcs_of(parameters);
  flag_parameter(parameters, "symmetric");
  return routing_node_count(parameters);
}

/// The inner nodes in random order, dealt out to the salesmen in turn.
std::vector<Path> random_paths(const Problem& problem, int n, base::Random& random) {
  std::vector<Node> inner = problem.inner_nodes(n);
  random.shuffle(inner);
  std::vector<Path> paths(problem.k);
  for (int i = 0; i < problem.k; ++i) {
    paths[i].push_back(problem.source(i));
    for (std::size_t place = i; place < inner.size(); place += problem.k) {
      paths[i].push_back(inner[place]);
    }
    paths[i].push_back(problem.sink(i));
    std::erase(paths[i], kAnyNode);
  }
  return paths;
}

Instance build_planted(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  const bool symmetric = flag_parameter(parameters, "symmetric");
  Instance instance = routing_instance(
      parameters, tabulate_arcs(n, [](Node, Node) { return kMissingEntry<std::int32_t>; }));
  const auto add_arc = [&](Node from, Node to) {
    const Cost cost = from == to ? 0 : random.between(Cost{1}, kDearestPlantedArc);
    instance.costs.set(from, to, cost);
    if (symmetric) {
      instance.costs.set(to, from, cost);
    }
  };

  const std::vector<Path> paths = random_paths(instance.problem, n, random);
  for (const Path& path : paths) {
    for (std::size_t place = 1; place < path.size(); ++place) {
      add_arc(path[place - 1], path[place]);
    }
  }
  const int extra = std::min(extra_arcs_of(parameters), n);
  for (Node from = 0; from < n; ++from) {
    for (int arc = 0; arc < extra; ++arc) {
      add_arc(from, random.below(n));
    }
  }
  instance.known.upper = Solution::of(instance.costs, instance.problem.objective, paths).cost;
  return instance;
}

}  // namespace

Family planted_family() {
  return {.name = "planted",
          .summary = "a sparse graph with a hidden solution; most arcs are missing",
          .kind = FamilyKind::kNonMetric,
          .parameters = routing_specs(
              {{"extra", "the random arcs that leave each node, besides the solution's", "2"},
               {"symmetric", "true if each arc also runs the other way", "false"}}),
          .node_count = planted_node_count,
          .build = build_planted};
}

}  // namespace katspp::generators
