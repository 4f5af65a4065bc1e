#include "harness/reference/remote_nodes.hpp"

#include <algorithm>
#include <vector>

namespace katspp::reference {
namespace {

/// The shortest ways from s to each inner node, or from each to t, by Dijkstra's algorithm.
std::vector<Cost> shortest_ways(const Reduction& reduction, bool from_source) {
  const auto arc = [&](Node nearer, Node farther) {
    return from_source ? reduction(nearer, farther) : reduction(farther, nearer);
  };
  const int count = reduction.inner_count();
  std::vector<Cost> ways(count, kMissing);
  std::vector<char> settled(count);
  Node via = from_source ? reduction.source() : reduction.sink();
  for (Cost reached = 0; reached != kMissing;) {
    Node nearest = kAnyNode;
    for (Node node = 0; node < count; ++node) {
      if (settled[node] == 0) {
        ways[node] = std::min(ways[node], add_costs(reached, arc(via, node)));
        nearest = nearest == kAnyNode || ways[node] < ways[nearest] ? node : nearest;
      }
    }
    if (nearest == kAnyNode) {
      break;
    }
    settled[via = nearest] = 1;
    reached = ways[nearest];
  }
  return ways;
}

/// On a metric, no path that visits both nodes costs less.
Cost joint_visit(const Reduction& reduction, Node one, Node other) {
  const auto in_order = [&](Node first, Node second) {
    return add_costs(add_costs(reduction(reduction.source(), first), reduction(first, second)),
                     reduction(second, reduction.sink()));
  };
  return std::min(in_order(one, other), in_order(other, one));
}

/// Chooses k + 1 nodes farthest first. Any choice would give a valid bound.
Cost pigeonhole_bound(const Reduction& reduction) {
  const int count = reduction.inner_count();
  if (count <= reduction.k()) {
    return 0;
  }
  std::vector<Cost> distances(count);
  for (Node node = 0; node < count; ++node) {
    distances[node] = joint_visit(reduction, node, node);
  }
  Cost cheapest_pair = kMissing;
  for (int earlier = 0; earlier <= reduction.k(); ++earlier) {
    const auto chosen = static_cast<Node>(std::ranges::max_element(distances) - distances.begin());
    if (earlier == 0) {
      std::ranges::fill(distances, kMissing);
    }
    cheapest_pair = std::min(cheapest_pair, distances[chosen]);
    for (Node node = 0; node < count; ++node) {
      distances[node] = std::min(distances[node], joint_visit(reduction, chosen, node));
    }
    distances[chosen] = -1;
  }
  return cheapest_pair;
}

/// On a metric, each inner node lies between the ends of some pair.
Cost remotest_between_pairs(const Instance& instance) {
  const Problem& problem = instance.problem;
  Cost bound = 0;
  for (const Node node : problem.inner_nodes(instance.costs.size())) {
    Cost cheapest = kMissing;
    for (int i = 0; i < problem.k; ++i) {
      cheapest = std::min(cheapest, add_costs(instance.costs(problem.from[i], node),
                                              instance.costs(node, problem.to[i])));
    }
    bound = std::max(bound, cheapest);
  }
  return bound;
}

}  // namespace

std::vector<Cost> cheapest_visits(const Reduction& reduction) {
  std::vector<Cost> visits = shortest_ways(reduction, true);
  std::ranges::transform(visits, shortest_ways(reduction, false), visits.begin(), add_costs);
  return visits;
}

Cost remote_node_bound(const Instance& instance, const Reduction& reduction, bool metric) {
  Cost bound = 0;
  for (const Cost visit : cheapest_visits(reduction)) {
    bound = std::max(bound, visit);
  }
  if (!metric) {
    return bound;
  }
  return std::max({bound, pigeonhole_bound(reduction),
                   instance.problem.paired ? remotest_between_pairs(instance) : 0});
}

}  // namespace katspp::reference
