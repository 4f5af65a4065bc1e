// Euclidean distances, each direction stretched by a factor of its own, closed to a metric.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"
#include "katspp/metric.hpp"

namespace katspp::generators {
namespace {

constexpr Cost kLongestDetourPercent = 130;

Instance build_detour(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  std::vector<Point> points = random_points(random, n);
  CostMatrix costs = tabulate_arcs(n, [&](Node from, Node to) {
    const Cost straight = plane_distance(points[from], points[to]);
    return random.between(straight, straight * kLongestDetourPercent / 100);
  });
  return routing_instance(parameters, metric_closure(std::move(costs)), std::move(points));
}

}  // namespace

Family detour_family() {
  return {.name = "detour",
          .summary = "Euclidean distances times a factor from 1 to 1.3, closed to a metric",
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_detour};
}

}  // namespace katspp::generators
