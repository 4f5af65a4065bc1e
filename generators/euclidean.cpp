// Uniform points in a square, at their distances rounded up: the one symmetric family.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"

namespace katspp::generators {
namespace {

Instance build_euclidean(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  std::vector<Point> points = random_points(random, n);
  CostMatrix costs =
      tabulate(n, [&](Node from, Node to) { return plane_distance(points[from], points[to]); });
  return routing_instance(parameters, std::move(costs), std::move(points));
}

}  // namespace

Family euclidean_family() {
  return {.name = "euclidean",
          .summary = "points in a square at their distances, rounded up; symmetric",
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_euclidean};
}

}  // namespace katspp::generators
