#include "lib/bounds/makespan_bound.hpp"

#include <algorithm>
#include <numeric>

#include "lib/bounds/reduced_metric.hpp"

namespace katspp::bounds {
namespace {

/// For each inner node, a bound on the cost of a path from a source, or else to a sink. Off a
/// metric this is Dijkstra's algorithm. At the deadline, the last distance that it settled is the
/// bound for the nodes that are left.
std::vector<Cost> end_distances(const Task& task, const ReducedMetric& metric, bool from_source,
                                const base::Deadline& deadline) {
  std::vector<Node> left(metric.first_source_guard());
  std::iota(left.begin(), left.end(), 0);
  std::vector<Cost> distances(left.size());
  for (const Node node : left) {
    distances[node] = from_source ? metric(metric.source(), node) : metric(node, metric.sink());
  }
  while (!task.metric && !left.empty()) {
    const auto nearest = std::ranges::min_element(left, {}, [&](Node v) { return distances[v]; });
    const Node via = *nearest;
    left.erase(nearest);
    const bool late = deadline.passed();
    for (const Node node : left) {
      const Cost arc = from_source ? metric(via, node) : metric(node, via);
      distances[node] = std::min(distances[node], add_costs(distances[via], late ? 0 : arc));
    }
    if (late) {
      break;
    }
  }
  return distances;
}

/// On a metric with fixed pairs: the dearest of the nodes' cheapest visits.
Cost remotest_between_pairs(const Task& task, const ReducedMetric& metric,
                            const base::Deadline& deadline) {
  const Problem& problem = task.problem;
  Cost bound = 0;
  for (Node inner = 0; inner < metric.first_source_guard() && !deadline.passed(); ++inner) {
    const Node node = metric.original(inner);
    Cost cheapest = kMissing;
    for (int i = 0; i < problem.k && cheapest > bound; ++i) {
      cheapest = std::min(
          cheapest, add_costs(task.costs(problem.from[i], node), task.costs(node, problem.to[i])));
    }
    bound = std::max(bound, cheapest);
  }
  return bound;
}

}  // namespace

std::vector<Cost> ways_through(const Task& task, const base::Deadline& deadline) {
  const ReducedMetric metric(task.costs, task.problem);
  std::vector<Cost> ways = end_distances(task, metric, true, deadline);
  std::ranges::transform(ways, end_distances(task, metric, false, deadline), ways.begin(),
                         add_costs);
  return ways;
}

Cost makespan_bound(const Task& task, const base::Deadline& deadline) {
  const ReducedMetric metric(task.costs, task.problem);
  const int count = metric.first_source_guard();
  if (count == 0) {
    return 0;
  }
  const std::vector<Cost> outward = end_distances(task, metric, true, deadline);
  const std::vector<Cost> homeward = end_distances(task, metric, false, deadline);
  const auto via = [&](Node first, Node second) {
    return add_costs(add_costs(outward[first], metric(first, second)), homeward[second]);
  };
  Node chosen = 0;
  for (Node node = 1; node < count; ++node) {
    chosen = via(node, node) > via(chosen, chosen) ? node : chosen;
  }
  Cost bound = via(chosen, chosen);
  if (!task.metric) {
    return bound;
  }
  if (task.problem.paired) {
    bound = std::max(bound, remotest_between_pairs(task, metric, deadline));
  }
  // Farthest-point selection of k + 1 nodes, of which two must share a path. shared[v] is the least
  // cost of a path through v and a chosen node. Its maximum only falls, so the last is the bound.
  std::vector<Cost> shared(count, kMissing);
  for (int others = 0; others < metric.k(); ++others) {
    for (Node node = 0; node < count; ++node) {
      shared[node] = std::min({shared[node], via(chosen, node), via(node, chosen)});
    }
    shared[chosen] = 0;
    chosen = static_cast<Node>(std::ranges::max_element(shared) - shared.begin());
    if (shared[chosen] <= bound || deadline.passed()) {
      return bound;
    }
  }
  return shared[chosen];
}

}  // namespace katspp::bounds
