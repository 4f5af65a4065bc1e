// LEMON copies nodes and arcs before it fills them in.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <lemon/cost_scaling.h>
#include <lemon/matching.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include "lib/matching/graph_matchers.hpp"

namespace katspp::matching {
namespace {

using Digraph = lemon::SmartDigraph;

/// Makes node i row i and node size + j column j, and calls `link` with each present entry.
template <typename Graph, typename Link>
void build_graph(const BipartiteCosts& costs, Graph& graph, const Link& link) {
  for (int node = 0; node < 2 * costs.size; ++node) {
    graph.addNode();
  }
  for (int row = 0; row < costs.size; ++row) {
    for (int column = 0; column < costs.size; ++column) {
      if (const Cost cost = costs.at(row, column); cost != kMissing) {
        link(Graph::nodeFromId(row), Graph::nodeFromId(costs.size + column), cost);
      }
    }
  }
}

/// A LEMON map that reads a vector, which unlike LEMON's own grows in constant time.
template <typename Graph, typename Item>
struct VectorMap {
  using Key = Item;
  using Value = Cost;
  std::vector<Cost> values;

  Cost operator[](Item item) const { return values[Graph::id(item)]; }
};

template <typename Algorithm>
std::optional<GraphMatching> match_by_flow(const BipartiteCosts& costs) {
  Digraph graph;
  VectorMap<Digraph, Digraph::Arc> arc_costs;
  build_graph(costs, graph, [&](Digraph::Node row, Digraph::Node column, Cost cost) {
    graph.addArc(row, column);
    arc_costs.values.push_back(cost);
  });
  Digraph::NodeMap<int> supplies(graph, -1);
  for (int row = 0; row < costs.size; ++row) {
    supplies[Digraph::nodeFromId(row)] = 1;
  }
  Algorithm algorithm(graph);
  if (algorithm.costMap(arc_costs).supplyMap(supplies).run() != Algorithm::OPTIMAL) {
    return std::nullopt;
  }
  GraphMatching matching;
  for (int i = 0; i < costs.size; ++i) {
    for (Digraph::OutArcIt arc(graph, Digraph::nodeFromId(i)); arc != lemon::INVALID; ++arc) {
      if (algorithm.flow(arc) > 0) {
        matching.columns.push_back(Digraph::id(graph.target(arc)) - costs.size);
      }
    }
    matching.column_duals.push_back(algorithm.potential(Digraph::nodeFromId(costs.size + i)));
  }
  return matching;
}

}  // namespace

std::optional<GraphMatching> lemon_network_simplex(const BipartiteCosts& costs) {
  return match_by_flow<lemon::NetworkSimplex<Digraph, int, Cost>>(costs);
}

std::optional<GraphMatching> lemon_cost_scaling(const BipartiteCosts& costs) {
  return match_by_flow<lemon::CostScaling<Digraph, int, Cost>>(costs);
}

std::optional<GraphMatching> lemon_blossom(const BipartiteCosts& costs) {
  using Graph = lemon::SmartGraph;
  using Weights = VectorMap<Graph, Graph::Edge>;
  using Algorithm = lemon::MaxWeightedPerfectMatching<Graph, Weights>;
  Graph graph;
  Weights weights;
  build_graph(costs, graph, [&](Graph::Node row, Graph::Node column, Cost cost) {
    graph.addEdge(row, column);
    weights.values.push_back(-cost);
  });
  Algorithm algorithm(graph, weights);
  if (!algorithm.run()) {
    return std::nullopt;
  }
  GraphMatching matching;
  for (int i = 0; i < costs.size; ++i) {
    matching.columns.push_back(Graph::id(algorithm.mate(Graph::nodeFromId(i))) - costs.size);
    // A bipartite graph has no blossoms, so the node values are the whole dual. They are scaled;
    // rounding those of the columns up and those of the rows down keeps them optimal.
    const Cost scaled = -algorithm.nodeValue(Graph::nodeFromId(costs.size + i));
    matching.column_duals.push_back(scaled / Algorithm::dualScale +
                                    (scaled % Algorithm::dualScale > 0 ? 1 : 0));
  }
  return matching;
}

}  // namespace katspp::matching
