// Driving times between the crossings of a town whose inner streets are one-way. The streets on its
// rim are two-way, and every other street ends on them, so each crossing reaches all the others.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"
#include "katspp/metric.hpp"

namespace katspp::generators {
namespace {

constexpr Cost kQuickestBlock = 20;
constexpr Cost kSlowestBlock = 100;

/// The crossings first, first + stride, ... below `end`.
struct Street {
  Node first;
  int stride;
  Node end;
  bool two_way;
};

void pave(const Street& street, base::Random& random, CostMatrix& costs) {
  const bool rising = random.chance(0.5);
  for (Node low = street.first; low + street.stride < street.end; low += street.stride) {
    const Node high = low + street.stride;
    if (street.two_way || rising) {
      costs.set(low, high, random.between(kQuickestBlock, kSlowestBlock));
    }
    if (street.two_way || !rising) {
      costs.set(high, low, random.between(kQuickestBlock, kSlowestBlock));
    }
  }
}

Instance build_grid(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  const auto width = static_cast<int>(std::ceil(std::sqrt(n)));
  CostMatrix costs = tabulate_arcs(n, [](Node, Node) { return kMissingEntry<std::int32_t>; });
  for (Node first = 0; first < n; first += width) {
    // Where the last row is short, the row before it is on the rim too.
    const bool on_rim = first == 0 || first + 2 * width > n;
    pave({first, 1, std::min(first + width, n), on_rim}, random, costs);
  }
  for (Node first = 0; first < width; ++first) {
    pave({first, width, n, first == 0 || first == width - 1}, random, costs);
  }
  std::vector<Point> crossings(n);
  for (Node node = 0; node < n; ++node) {
    const int row = node / width;
    crossings[node] = {static_cast<double>(node % width), static_cast<double>(row)};
  }
  return routing_instance(parameters, metric_closure(std::move(costs)), std::move(crossings));
}

}  // namespace

Family grid_family() {
  return {.name = "grid",
          .summary = "driving times in a grid of one-way streets",
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_grid};
}

}  // namespace katspp::generators
