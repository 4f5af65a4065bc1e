// Integral flows on a reduced metric, and what Algorithm 1 does to them.
//
// A flow is a list of arcs with amounts, so no operation's time depends on the amounts.
#pragma once

#include <cstdint>
#include <vector>

#include "lib/bounds/cover.hpp"

namespace katspp::paper {

struct FlowArc {
  Node from = 0;
  Node to = 0;
  std::int64_t amount = 0;

  bool operator==(const FlowArc&) const = default;
};

/// Distinct arcs with positive amounts, in the order of (from, to).
using Flow = std::vector<FlowArc>;

/// The flow that these arcs add up to, in whatever order they come.
Flow flow_of(std::vector<FlowArc> arcs);

/// The k paths and the cycles of a cover.
Flow flow_of(const bounds::ReducedMetric& metric, const bounds::Cover& cover);

/// flow += times · other.
void add_flow(Flow& flow, const Flow& other, std::int64_t times = 1);

/// The arcs that leave v are those from index starts[v] up to starts[v + 1].
std::vector<int> arc_starts(const Flow& flow, int node_count);

/// Step 9: subtracts a circulation so that the flow is acyclic, and returns it.
Flow subtract_circulation(Flow& flow, int node_count);

/// The nodes of each component of a circulation's support. Each list starts with its least node,
/// and the lists are in the order of those.
std::vector<std::vector<Node>> components_of(const Flow& circulation, int node_count);

/// Shortcuts an acyclic flow past each node until at most limits[v] units pass through it, the
/// dearest detours first. It stays acyclic, and on a metric its cost does not rise.
void shortcut_flow(Flow& flow, const bounds::ReducedMetric& metric,
                   const std::vector<std::int64_t>& limits);

/// The paths of an acyclic flow that passes through each node but s and t at most once, in the
/// order of their second nodes.
std::vector<Path> paths_of(const bounds::ReducedMetric& metric, const Flow& flow);

}  // namespace katspp::paper
