#include "lib/solvers/search/tour/tour_graph.hpp"

#include <algorithm>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {
namespace {

/// The routes by rising ends, which is the order in which their depots are numbered.
std::vector<const Route*> by_ends(const Routes& routes) {
  std::vector<const Route*> sorted;
  sorted.reserve(routes.size());
  for (const Route& route : routes) {
    sorted.push_back(&route);
  }
  std::ranges::stable_sort(
      sorted, {}, [](const Route* route) { return std::pair(route->source, route->sink); });
  return sorted;
}

}  // namespace

TourGraph::TourGraph(const CostMatrix& costs, const Routes& routes, Layout layout, bool undirected)
    : costs_(&costs), layout_(layout), undirected_(undirected) {
  for (const Route& route : routes) {
    for (const Node stop : route.stops) {
      sites_.insert(sites_.end(), 2, stop);
    }
  }
  std::ranges::sort(sites_);
  inner_count_ = size();
  add_depots(routes);
  // Dearer than any tour without missing arcs, unless a tour of penalties would then overflow.
  penalty_ = std::min(costs.max_cost() * size() + 1, kMissing / 2 / size());
}

void TourGraph::add_depots(const Routes& routes) {
  const std::vector<const Route*> sorted = by_ends(routes);
  Node last_sink = sorted.back()->sink;
  for (const Route* route : sorted) {
    if (layout_ == Layout::kSplit) {
      sites_.insert(sites_.end(), {kDummy, route->source, route->sink, kDummy});
    } else if (layout_ == Layout::kTied) {
      sites_.insert(sites_.end(), {route->source, route->source, route->sink, route->sink});
    } else {
      sites_.insert(sites_.end(), {last_sink, route->source});
    }
    last_sink = route->sink;
  }
}

TourGraph TourGraph::suiting(const CostMatrix& costs, const Routes& routes, Pairing pairing,
                             bool symmetric) {
  if (pairing != Pairing::kTrivial) {
    return {costs, routes, pairing == Pairing::kFixed ? Layout::kOrdered : Layout::kSplit};
  }
  std::size_t stops = 0;
  bool one_depot = true;
  for (const Route& route : routes) {
    stops += route.stops.size();
    one_depot = one_depot && route.source == routes[0].source && route.sink == routes[0].source;
  }
  if (symmetric && stops >= kKOpt.fewest_undirected_stops && (one_depot || routes.size() == 1)) {
    return {costs, routes, one_depot ? Layout::kMerged : Layout::kTied, true};
  }
  return {costs, routes, Layout::kMerged};
}

std::vector<Node> TourGraph::order_of(const Routes& routes) const {
  const bool two_depots = layout_ == Layout::kSplit || layout_ == Layout::kTied;
  // A free pairing may have changed since the depots were numbered, so sinks are looked up.
  std::vector<std::pair<Node, Node>> sinks;
  for (Node depot = inner_count_ + 1; two_depots && depot < size(); depot += 2) {
    sinks.emplace_back(sites_[entry_of(depot)], depot);
  }
  std::ranges::sort(sinks);
  std::vector<int> taken(sinks.size());

  const auto inner_sites = std::span(sites_).first(entry_of(inner_count_));
  std::vector<Node> order;
  order.reserve(size());
  Node source = inner_count_;
  for (const Route* route : by_ends(routes)) {
    order.push_back(source);
    source += two_depots ? 2 : 1;
    for (const Node stop : route->stops) {
      const auto port = std::ranges::lower_bound(inner_sites, stop) - inner_sites.begin();
      order.push_back(node_of(static_cast<Port>(port)));
    }
    if (two_depots) {
      const auto first = std::ranges::lower_bound(sinks, std::pair(route->sink, 0)) - sinks.begin();
      order.push_back(sinks[first + taken[first]++].second);
    }
  }
  return order;
}

std::optional<Routes> TourGraph::routes_of(std::vector<Node> order) const {
  std::rotate(order.begin(), std::ranges::find(order, inner_count_), order.end());
  if (layout_ == Layout::kTied) {
    if (is_depot(order[1])) {
      std::reverse(order.begin() + 1, order.end());
    }
    if (!is_depot(order.back())) {
      return std::nullopt;
    }
  } else {
    order.push_back(inner_count_);
  }
  Routes routes;
  Route open{.source = sites_[exit_of(inner_count_)]};
  for (const Node node : std::span(order).subspan(1)) {
    const Node site = sites_[entry_of(node)];
    if ((open.source == kDummy) != (site == kDummy)) {
      return std::nullopt;
    }
    if (!is_depot(node)) {
      open.stops.push_back(site);
      continue;
    }
    if (site != kDummy) {
      open.sink = site;
      routes.push_back(std::move(open));
    }
    open = {.source = sites_[exit_of(node)]};
  }
  return routes;
}

}  // namespace katspp::search
