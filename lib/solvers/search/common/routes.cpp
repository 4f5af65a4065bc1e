#include "lib/solvers/search/common/routes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lib/solvers/ends.hpp"
#include "lib/solvers/path_order.hpp"

namespace katspp::search {
namespace {

int useful_route_count(const Problem& problem, int inner_count) {
  const bool shared_ends = problem.from.size() <= 1 && problem.to.size() <= 1;
  return shared_ends ? std::clamp(inner_count, 1, problem.k) : problem.k;
}

/// With both ends free, a last stop moves to an empty route without raising any cost.
void occupy_empty_routes(Routes& routes) {
  auto donor = routes.begin();
  for (Route& route : routes) {
    donor = std::find_if(donor, routes.end(), [](const Route& r) { return r.stops.size() > 1; });
    if (route.stops.empty() && donor != routes.end()) {
      route.stops.push_back(donor->stops.back());
      donor->stops.pop_back();
    }
  }
}

/// The stops, the sources and the sinks, each in rising order.
std::array<std::vector<Node>, 3> sorted_nodes(const Routes& routes) {
  std::array<std::vector<Node>, 3> lists;
  auto& [stops, sources, sinks] = lists;
  for (const Route& route : routes) {
    stops.insert(stops.end(), route.stops.begin(), route.stops.end());
    sources.push_back(route.source);
    sinks.push_back(route.sink);
  }
  for (std::vector<Node>& list : lists) {
    std::ranges::sort(list);
  }
  return lists;
}

}  // namespace

Pairing pairing_of(const Problem& problem) {
  if (solvers::has_one_pairing(problem)) {
    return Pairing::kTrivial;
  }
  return problem.paired ? Pairing::kFixed : Pairing::kFree;
}

Cost route_cost(const CostMatrix& costs, const Route& route) {
  Cost total = 0;
  Node last = route.source;
  for (const Node stop : route.stops) {
    total = add_costs(total, arc_cost(costs, last, stop));
    last = stop;
  }
  return add_costs(total, arc_cost(costs, last, route.sink));
}

model::Load load_of(const CostMatrix& costs, const Problem& problem, const Route& route) {
  model::Load load;
  Node last = route.source;
  const auto travel_to = [&](Node next) {
    const Cost arc = arc_cost(costs, std::exchange(last, next), next);
    return arc == kMissing ? 0 : arc;
  };
  for (const Node stop : route.stops) {
    load = load.with_stop(travel_to(stop), problem.service_at(stop));
  }
  load.length += travel_to(route.sink);
  return load;
}

bool has_stops(const Routes& routes) {
  return std::ranges::any_of(routes, [](const Route& route) { return !route.stops.empty(); });
}

bool have_same_nodes(const Routes& one, const Routes& other) {
  return sorted_nodes(one) == sorted_nodes(other);
}

Routes idle_routes(const Problem& problem, int inner_count) {
  Routes routes(useful_route_count(problem, inner_count));
  for (int i = 0; i < std::ssize(routes); ++i) {
    routes[i] = {problem.source(i), problem.sink(i), {}};
  }
  return routes;
}

Routes routes_of(const Problem& problem, const std::vector<Path>& paths) {
  const int named_source = problem.from.empty() ? 0 : 1;
  const int named_sink = problem.to.empty() ? 0 : 1;
  Routes routes;
  int inner_count = 0;
  for (const Path& path : paths) {
    routes.push_back({named_source == 1 ? path.front() : kAnyNode,
                      named_sink == 1 ? path.back() : kAnyNode,
                      {path.begin() + named_source, path.end() - named_sink}});
    inner_count += static_cast<int>(routes.back().stops.size());
  }
  if (const int useful = useful_route_count(problem, inner_count); useful < problem.k) {
    std::stable_partition(routes.begin(), routes.end(),
                          [](const Route& route) { return !route.stops.empty(); });
    routes.resize(useful);
  }
  return routes;
}

std::vector<Path> paths_of(const Problem& problem, Routes routes) {
  routes.resize(problem.k, {problem.source(0), problem.sink(0), {}});
  if (problem.from.empty() && problem.to.empty()) {
    occupy_empty_routes(routes);
  }
  std::vector<Path> paths;
  paths.reserve(routes.size());
  for (Route& route : routes) {
    Path& path = paths.emplace_back(std::move(route.stops));
    path.insert(path.begin(), route.source);
    path.push_back(route.sink);
    std::erase(path, kAnyNode);
  }
  return solvers::in_salesman_order(problem, std::move(paths));
}

}  // namespace katspp::search
