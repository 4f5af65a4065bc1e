// Step 20 of Algorithm 1: from a flow of kL units to between k and k + k/b paths (Section 2.3).
#pragma once

#include <optional>
#include <vector>

#include "lib/solvers/paper/flow.hpp"

namespace katspp::paper {

/// Lemma 2.7: shortcuts an acyclic flow until each of `nodes` carries as much as the one that
/// carries least. The flow passes through no other node.
void level_flow(Flow& flow, const bounds::ReducedMetric& metric, const std::vector<Node>& nodes);

/// Corollary 2.10: the cheapest integral point of P(D) over k ≤ D ≤ most_paths, with the least D on
/// a tie. That is, the cheapest paths within an acyclic flow that visit each of `nodes` once.
/// Nothing if there are none that avoid missing arcs.
std::optional<Flow> round_flow(const Flow& flow, const bounds::ReducedMetric& metric,
                               const std::vector<Node>& nodes, int most_paths);

}  // namespace katspp::paper
