// Figure 1 of the paper: disjoint chains of free arcs from s to t, where every pair that no free
// path joins costs 1. A path pays 1 for each chain that it visits beyond its first, so with c
// chains OPT = LP = max(0, c − k), and the longest of the k paths costs ⌈c/k⌉ − 1.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"

namespace katspp::generators {
namespace {

struct GapShape {
  int chains;
  int length;
  int growth;
  int k;
  Objective objective;
};

GapShape gap_shape(const Parameters& parameters) {
  return {int_parameter(parameters, "chains", 1, kMaxNodes),
          int_parameter(parameters, "length", 1, kMaxNodes),
          int_parameter(parameters, "growth", 0, kMaxNodes), k_parameter(parameters),
          objective_parameter(parameters)};
}

int gap_node_count(const Parameters& parameters) {
  const GapShape shape = gap_shape(parameters);
  const std::int64_t chains = shape.chains;
  return allowed_node_count(2 + chains * shape.length + chains * (chains - 1) / 2 * shape.growth,
                            "'chains', 'length' and 'growth'");
}

Instance build_gap(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const GapShape shape = gap_shape(parameters);
  const int n = gap_node_count(parameters);
  const std::vector<Node> order = random_inner_order(random, n);
  Successors graph(n);
  std::vector<Point> points(n);
  points[n - 1].x = 1;
  int place = 1;
  for (int chain = 0; chain < shape.chains; ++chain) {
    const int length = shape.length + chain * shape.growth;
    Node previous = 0;
    for (int step = 1; step <= length; ++step) {
      const Node node = order[place++];
      graph[std::exchange(previous, node)].push_back(node);
      points[node] = {step / (length + 1.0), (chain + 0.5) / shape.chains - 0.5};
    }
    graph[previous].push_back(n - 1);
  }

  Instance instance = Instance::of(reachability_costs(graph), Problem::between(0, n - 1, shape.k));
  instance.problem.objective = shape.objective;
  instance.coordinates = std::move(points);
  if (shape.objective == Objective::kSum) {
    instance.known.lp = instance.known.optimum = std::max(0, shape.chains - shape.k);
  } else {
    instance.known.optimum = (shape.chains - 1) / shape.k;
  }
  return instance;
}

}  // namespace

Family gap_family() {
  return {.name = "gap",
          .summary = "Figure 1: free chains from s to t, where one more path saves one more unit",
          .parameters = {{"chains", "the number of chains", "2"},
                         {"length", "the inner nodes of the first chain", "2"},
                         {"growth", "how much longer each chain is than the one before", "0"},
                         k_spec(),
                         objective_spec()},
          .node_count = gap_node_count,
          .build = build_gap};
}

}  // namespace katspp::generators
