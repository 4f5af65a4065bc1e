#include <lemon/preflow.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/bounds/lp/min_cut.hpp"

namespace katspp::lp {
namespace {

/// Capacities are whole multiples of 1/kUnit, so that flows are exact.
constexpr std::int64_t kUnit = std::int64_t{1} << 32;

}  // namespace

struct MinCut::Graph {
  using Digraph = lemon::StaticDigraph;
  using Capacities = Digraph::ArcMap<std::int64_t>;

  Digraph digraph;
  Capacities capacities{digraph};
  lemon::Preflow<Digraph, Capacities> preflow{digraph, capacities, Digraph::node(0),
                                              Digraph::node(0)};
};

MinCut::MinCut(int node_count, std::vector<Flow> arcs) : graph_(std::make_unique<Graph>()) {
  // Arc v − 1 leads from the source to node v, for feed().
  std::vector<std::pair<int, int>> ends;
  for (int node = 1; node < node_count; ++node) {
    ends.emplace_back(0, node);
  }
  std::stable_sort(arcs.begin(), arcs.end(),
                   [](const Flow& a, const Flow& b) { return a.arc < b.arc; });
  for (const Flow& flow : arcs) {
    ends.emplace_back(flow.arc.tail, flow.arc.head);
  }
  graph_->digraph.build(node_count, ends.begin(), ends.end());
  int number = node_count - 1;
  for (const Flow& flow : arcs) {
    graph_->capacities[Graph::Digraph::arc(number++)] = std::llround(flow.amount * kUnit);
  }
}

MinCut::~MinCut() = default;

std::optional<std::vector<int>> MinCut::starved_side(int target, double demand) {
  auto& preflow = graph_->preflow;
  preflow.target(Graph::Digraph::node(target)).runMinCut();
  if (static_cast<double>(preflow.flowValue()) > (demand - kLeastViolation) * kUnit) {
    return std::nullopt;
  }
  // The preflow's own cut is not always the smallest: search back along residual arcs.
  const Graph::Digraph& digraph = graph_->digraph;
  std::vector<bool> reached(digraph.nodeNum());
  std::vector<int> side;
  const auto reach = [&](Graph::Digraph::Node node, std::int64_t residual) {
    if (residual > 0 && !reached[Graph::Digraph::index(node)]) {
      reached[Graph::Digraph::index(node)] = true;
      side.push_back(Graph::Digraph::index(node));
    }
  };
  reach(Graph::Digraph::node(target), 1);
  for (std::size_t next = 0; next != side.size();) {
    const Graph::Digraph::Node node = Graph::Digraph::node(side[next++]);
    for (Graph::Digraph::InArcIt arc(digraph, node); arc != lemon::INVALID; ++arc) {
      reach(digraph.source(arc), graph_->capacities[arc] - preflow.flow(arc));
    }
    for (Graph::Digraph::OutArcIt arc(digraph, node); arc != lemon::INVALID; ++arc) {
      reach(digraph.target(arc), preflow.flow(arc));
    }
  }
  return side;
}

void MinCut::feed(int node) {
  graph_->capacities[Graph::Digraph::arc(node - 1)] += kUnit;
}

std::uint64_t MinCut::steps() const {
  return 40 * static_cast<std::uint64_t>(graph_->digraph.arcNum());
}

}  // namespace katspp::lp
