#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <utility>

#include "lib/solvers/exact/dp/transport.hpp"

namespace katspp::exact {
namespace {

/// The cheapest amounts on arcs that cost at most `ceiling`.
std::optional<std::vector<int>> transport_below(const std::vector<int>& supplies,
                                                const std::vector<int>& demands,
                                                const std::vector<Cost>& costs, Cost ceiling) {
  using Graph = lemon::StaticDigraph;
  const auto rows = static_cast<int>(supplies.size());
  const auto columns = static_cast<int>(demands.size());
  std::vector<std::pair<int, int>> arcs;
  std::vector<int> cells;
  for (int cell = 0; cell < rows * columns; ++cell) {
    if (costs[cell] <= ceiling) {
      arcs.emplace_back(cell / columns, rows + cell % columns);
      cells.push_back(cell);
    }
  }
  Graph graph;
  graph.build(rows + columns, arcs.begin(), arcs.end());
  Graph::NodeMap<int> balance(graph);
  for (int node = 0; node < rows + columns; ++node) {
    balance[Graph::node(node)] = node < rows ? supplies[node] : -demands[node - rows];
  }
  Graph::ArcMap<Cost> prices(graph);
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    prices[Graph::arc(arc)] = costs[cells[arc]];
  }
  lemon::NetworkSimplex<Graph, int, Cost> simplex(graph);
  if (simplex.supplyMap(balance).costMap(prices).run() != decltype(simplex)::OPTIMAL) {
    return std::nullopt;
  }
  std::vector<int> amounts(costs.size());
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    amounts[cells[arc]] = simplex.flow(Graph::arc(arc));
  }
  return amounts;
}

}  // namespace

std::optional<std::vector<int>> transport(const std::vector<int>& supplies,
                                          const std::vector<int>& demands,
                                          const std::vector<Cost>& costs, bool bottleneck) {
  Cost ceiling = kMaxCost;
  if (bottleneck) {
    std::vector<Cost> levels = costs;
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    const auto lowest = std::partition_point(levels.begin(), levels.end() - 1, [&](Cost level) {
      return !transport_below(supplies, demands, costs, level);
    });
    ceiling = std::min(ceiling, *lowest);
  }
  return transport_below(supplies, demands, costs, ceiling);
}

}  // namespace katspp::exact
