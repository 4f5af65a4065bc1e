#include "lib/solvers/search/routes/even_split.hpp"

#include <algorithm>

#include "lib/solvers/search/common/parameters.hpp"

namespace katspp::search {
namespace {

/// Fills routes with the stops in order, each up to `limit`. The last takes all that is left.
Routes split_at(const CostMatrix& costs, const std::vector<Node>& stops, Routes routes,
                Cost limit) {
  auto stop = stops.begin();
  for (auto route = routes.begin(); route != routes.end() && stop != stops.end(); ++route) {
    const auto nearest = std::ranges::min_element(
        route, route + std::min(kEvenSplit.routes_offered, routes.end() - route), {},
        [&](const Route& idle) {
          return arc_cost(costs, idle.source, *stop) + arc_cost(costs, *stop, idle.sink);
        });
    std::iter_swap(route, nearest);
    Cost length = 0;
    for (Node last = route->source; stop != stops.end(); last = *stop++) {
      length = add_costs(length, arc_cost(costs, last, *stop));
      if (length + arc_cost(costs, *stop, route->sink) > limit && route + 1 != routes.end()) {
        break;
      }
      route->stops.push_back(*stop);
    }
  }
  return routes;
}

}  // namespace

void offer_even_split(const CostMatrix& costs, const Routes& routes, Incumbent& incumbent,
                      const Budget& budget) {
  std::vector<Node> stops;
  Routes idle;
  for (const Route& route : routes) {
    stops.insert(stops.end(), route.stops.begin(), route.stops.end());
    idle.push_back({route.source, route.sink, {}});
  }
  Cost low = 0;
  Cost high = std::min(costs.max_cost() * (std::ssize(stops) + 1), kMissing);
  while (high - low > high / kEvenSplit.precision && !budget.out_of_time()) {
    const Cost limit = low + (high - low) / 2;
    const Routes split = split_at(costs, stops, idle, limit);
    incumbent.offer(split);
    if (route_cost(costs, split.back()) <= limit) {
      high = limit;
    } else {
      low = limit + 1;
    }
  }
}

}  // namespace katspp::search
