// The 0/1 metric of a sparse random digraph: nearly all covers tie, and the optimum may be 0.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"

namespace katspp::generators {
namespace {

/// Each node has an arc to one of the next few in the hidden order, which makes long free paths.
constexpr int kLongestStepAhead = 4;
/// Some also have an arc to any later node.
constexpr double kLongArcChance = 0.5;
/// A few have one to a node shortly before them.
constexpr double kBackArcChance = 0.15;
constexpr int kLongestStepBack = 3;

Instance build_reachability(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  // Arcs follow a hidden order, or all nodes would soon reach each other. A few short arcs against
  // it make cycles of cost 0.
  const std::vector<Node> order = random_inner_order(random, n);
  Successors graph(n);
  for (int place = 0; place + 1 < n; ++place) {
    std::vector<Node>& heads = graph[order[place]];
    heads.push_back(order[random.between(place + 1, std::min(place + kLongestStepAhead, n - 1))]);
    if (random.chance(kLongArcChance)) {
      heads.push_back(order[random.between(place + 1, n - 1)]);
    }
    if (random.chance(kBackArcChance)) {
      heads.push_back(order[random.between(std::max(place - kLongestStepBack, 0), place)]);
    }
  }
  return routing_instance(parameters, reachability_costs(graph));
}

}  // namespace

Family reachability_family() {
  return {.name = "reachability",
          .summary = "0 where a sparse random digraph has a path, and 1 elsewhere",
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_reachability};
}

}  // namespace katspp::generators
