// LEMON copies nodes and arcs that it has yet to fill in.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include "lib/solvers/paper/bicriteria/min_cost_flow.hpp"

namespace katspp::paper {
namespace {

using Graph = lemon::SmartDigraph;
// Costs are scaled so that one unit outweighs all flow on last-resort arcs, which can pass 64 bits.
__extension__ using WeightedCost = __int128;

/// A LEMON map that reads through a function of the node's or arc's index.
template <typename Item, typename Function>
struct ByIndex {
  Function function;
  auto operator[](Item item) const { return function(Graph::id(item)); }
};

template <typename Item, typename Function>
ByIndex<Item, Function> by_index(Function function) {
  return {function};
}

}  // namespace

std::optional<std::vector<std::int64_t>> min_cost_flow(const std::vector<std::int64_t>& supplies,
                                                       const std::vector<NetworkArc>& arcs) {
  Graph graph;
  graph.reserveNode(static_cast<int>(supplies.size()));
  graph.reserveArc(static_cast<int>(arcs.size()));
  for (std::size_t node = 0; node < supplies.size(); ++node) {
    graph.addNode();
  }
  WeightedCost weight = 1;
  for (const NetworkArc& arc : arcs) {
    graph.addArc(Graph::nodeFromId(arc.from), Graph::nodeFromId(arc.to));
    weight += arc.last_resort ? arc.capacity : 0;
  }

  lemon::NetworkSimplex<Graph, std::int64_t, WeightedCost> simplex(graph);
  simplex.supplyMap(by_index<Graph::Node>([&](int node) { return supplies[node]; }))
      .upperMap(by_index<Graph::Arc>([&](int arc) { return arcs[arc].capacity; }))
      .costMap(by_index<Graph::Arc>(
          [&](int arc) { return weight * arcs[arc].cost + (arcs[arc].last_resort ? 1 : 0); }));
  if (simplex.run() != decltype(simplex)::OPTIMAL) {
    return std::nullopt;
  }
  std::vector<std::int64_t> amounts(arcs.size());
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    amounts[arc] = simplex.flow(Graph::arcFromId(arc));
  }
  return amounts;
}

}  // namespace katspp::paper
