#include "generators/matrices.hpp"

#include <numeric>
#include <span>

namespace katspp::generators {

std::vector<Point> random_points(base::Random& random, int count) {
  std::vector<Point> points(count);
  for (Point& point : points) {
    point.x = random.below(kPlaneSide);
    point.y = random.below(kPlaneSide);
  }
  return points;
}

CostMatrix reachability_costs(const Successors& graph) {
  const std::size_t size = graph.size();
  std::vector<std::int32_t> entries(size * size, 1);
  std::vector<Node> pending;
  for (Node from = 0; from < std::ssize(graph); ++from) {
    const std::span<std::int32_t> row(entries.data() + from * size, size);
    row[from] = 0;
    pending.push_back(from);
    while (!pending.empty()) {
      const Node reached = pending.back();
      pending.pop_back();
      for (const Node next : graph[reached]) {
        if (std::exchange(row[next], 0) != 0) {
          pending.push_back(next);
        }
      }
    }
  }
  return {static_cast<int>(size), std::move(entries)};
}

std::vector<Node> random_order(base::Random& random, int count) {
  std::vector<Node> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

std::vector<Node> random_inner_order(base::Random& random, int count) {
  std::vector<Node> order(count);
  std::iota(order.begin(), order.end(), 0);
  if (count > 2) {
    std::span<Node> inner(order.data() + 1, count - 2);
    random.shuffle(inner);
  }
  return order;
}

}  // namespace katspp::generators
