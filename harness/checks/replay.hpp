// The state of Algorithm 1 after each iteration, rebuilt from the choices in its trace.
#pragma once

#include <cstdint>
#include <vector>

#include "harness/checks/finding.hpp"
#include "harness/checks/reduction.hpp"
#include "lib/solvers/trace.hpp"

namespace katspp::checks {

/// Vectors are indexed by the reduction's nodes.
struct Step {
  const Iteration* iteration = nullptr;
  /// i, the iterations done with this one and its repeats.
  std::int64_t done = 0;
  /// One node of each node's component of H, or kAnyNode outside its support.
  std::vector<Node> component;
  /// How many nodes each node of W stands for, itself included. 0 outside W, and for s and t.
  std::vector<int> stands_for;
  /// The costs of F, of C, and of all covers so far.
  Int128 flow_cost = 0;
  Int128 set_aside_cost = 0;
  Int128 covers_cost = 0;
};

struct Replay {
  /// Why the trace cannot be read: a node, amount or size out of range. There are then no steps.
  Fault malformed;
  /// The state before the first iteration, which has no `iteration`, and then after each.
  std::vector<Step> steps;
};

/// The trace must outlive the result.
Replay replay_of(const Reduction& reduction, const BicriteriaTrace& trace);

Int128 cost_of(const Reduction& reduction, const Flow& flow);

/// The amount on an arc.
std::int64_t amount_on(const Flow& flow, Node from, Node to);

/// What enters and what leaves each node.
struct Degrees {
  Degrees(const Flow& flow, int node_count);

  std::vector<std::int64_t> in;
  std::vector<std::int64_t> out;
};

bool has_cycle(const Flow& flow, int node_count);

/// Nothing if `flow` sends `units` from s to t and `through(v)` through each other node v.
template <typename Through>
Fault degree_fault(const Reduction& reduction, const Flow& flow, std::int64_t units,
                   const Through& through) {
  const Degrees degrees(flow, reduction.size());
  for (Node node = 0; node < reduction.size(); ++node) {
    const std::int64_t amount = node < reduction.source() ? through(node) : units;
    const std::int64_t in = node == reduction.source() ? 0 : amount;
    const std::int64_t out = node == reduction.sink() ? 0 : amount;
    if (degrees.in[node] != in || degrees.out[node] != out) {
      return fmt::format("{} units enter and {} leave reduced node {}, not {} and {}",
                         degrees.in[node], degrees.out[node], node, in, out);
    }
  }
  return std::nullopt;
}

}  // namespace katspp::checks
