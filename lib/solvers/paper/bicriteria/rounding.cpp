#include "lib/solvers/paper/bicriteria/rounding.hpp"

#include <algorithm>
#include <limits>

#include "lib/solvers/paper/bicriteria/min_cost_flow.hpp"

namespace katspp::paper {

void level_flow(Flow& flow, const bounds::ReducedMetric& metric, const std::vector<Node>& nodes) {
  std::vector<std::int64_t> carried(metric.size());
  for (const FlowArc& arc : flow) {
    carried[arc.from] += arc.amount;
  }
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  for (const Node node : nodes) {
    least = std::min(least, carried[node]);
  }
  shortcut_flow(flow, metric, std::vector<std::int64_t>(metric.size(), least));
}

std::optional<Flow> round_flow(const Flow& flow, const bounds::ReducedMetric& metric,
                               const std::vector<Node>& nodes, int most_paths) {
  // In the network s is 0 and t is 1. Each other node has one half that sends a unit and one,
  // numbered next, that receives a unit.
  std::vector<std::int64_t> supplies = {metric.k(), -metric.k()};
  std::vector<int> sender(metric.size());
  for (const Node node : nodes) {
    sender[node] = static_cast<int>(supplies.size());
    supplies.insert(supplies.end(), {1, -1});
  }

  Flow usable = flow;
  std::erase_if(usable, [&](const FlowArc& arc) { return metric(arc.from, arc.to) == kMissing; });
  std::vector<NetworkArc> network;
  network.reserve(usable.size() + 1);
  for (const FlowArc& arc : usable) {
    network.push_back({sender[arc.from], sender[arc.to] + 1, arc.amount, metric(arc.from, arc.to)});
  }
  // Each unit that returns from t to s is one more path.
  network.push_back({.from = 1, .to = 0, .capacity = most_paths - metric.k(), .last_resort = true});

  const std::optional<std::vector<std::int64_t>> amounts = min_cost_flow(supplies, network);
  if (!amounts) {
    return std::nullopt;
  }
  for (std::size_t arc = 0; arc < usable.size(); ++arc) {
    usable[arc].amount = (*amounts)[arc];
  }
  return flow_of(std::move(usable));
}

}  // namespace katspp::paper
