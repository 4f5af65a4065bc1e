// The form in which the heuristics hold a solution: paths whose ends stand apart from their stops.
#pragma once

#include <vector>

#include "katspp/solution.hpp"
#include "lib/model/load.hpp"

namespace katspp::search {

struct Route {
  /// Either end may be kAnyNode.
  Node source = kAnyNode;
  Node sink = kAnyNode;
  std::vector<Node> stops;
};

using Routes = std::vector<Route>;

/// How the sinks go with the sources.
enum class Pairing {
  /// All sources or all sinks are alike, so there is no choice to make.
  kTrivial,
  kFree,
  kFixed,
};

Pairing pairing_of(const Problem& problem);

/// The cost of an arc, where a free end costs nothing.
inline Cost arc_cost(const CostMatrix& costs, Node from, Node to) {
  return from == kAnyNode || to == kAnyNode ? 0 : costs(from, to);
}

/// The sum of the route's arcs, or kMissing.
Cost route_cost(const CostMatrix& costs, const Route& route);

/// A missing arc counts as 0.
model::Load load_of(const CostMatrix& costs, const Problem& problem, const Route& route);

bool has_stops(const Routes& routes);

/// Whether both have the same stops, sources and sinks, however they are arranged. For assertions.
bool have_same_nodes(const Routes& one, const Routes& other);

/// A route without stops for each salesman who could be needed: where all share their ends, there
/// is no more than one for each inner node.
Routes idle_routes(const Problem& problem, int inner_count);

/// The routes of a solution's k paths, as many as idle_routes() gives.
Routes routes_of(const Problem& problem, const std::vector<Path>& paths);

/// The k paths, in the order of the problem's lists. If both ends are free, a path is empty only
/// when there are too few nodes.
std::vector<Path> paths_of(const Problem& problem, Routes routes);

}  // namespace katspp::search
