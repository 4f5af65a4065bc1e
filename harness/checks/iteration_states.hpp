// The state of Algorithm 1 after each iteration, rebuilt from the choices in its trace.
#pragma once

#include <cstdint>
#include <vector>

#include "harness/checks/finding.hpp"
#include "harness/reference/reduction.hpp"
#include "lib/base/int128.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::checks {

/// Vectors are indexed by the reduction's nodes.
struct IterationState {
  const paper::Iteration* iteration = nullptr;
  /// i, the iterations done with this one and its repeats.
  std::int64_t done = 0;
  /// One node of each node's component of H, or kAnyNode outside its support.
  std::vector<Node> component;
  /// How many nodes each node of W stands for, itself included. 0 outside W, and for s and t.
  std::vector<int> stands_for;
  /// The costs of F, of C, and of all covers so far.
  base::Int128 flow_cost = 0;
  base::Int128 set_aside_cost = 0;
  base::Int128 covers_cost = 0;
};

struct IterationStates {
  /// Why the trace cannot be read: a node, amount or size out of range. There are then no steps.
  reference::Fault malformed;
  /// The state before the first iteration, which has no `iteration`, and then after each.
  std::vector<IterationState> steps;
};

/// The trace must outlive the result.
IterationStates iteration_states_of(const reference::Reduction& reduction,
                                    const paper::BicriteriaTrace& trace);

base::Int128 cost_of(const reference::Reduction& reduction, const paper::Flow& flow);

/// The amount on an arc.
std::int64_t amount_on(const paper::Flow& flow, Node from, Node to);

/// What enters and what leaves each node.
struct Degrees {
  Degrees(const paper::Flow& flow, int node_count);

  std::vector<std::int64_t> in;
  std::vector<std::int64_t> out;
};

bool has_cycle(const paper::Flow& flow, int node_count);

/// Nothing if `flow` sends `units` from s to t and `through(v)` through each other node v.
template <typename Through>
reference::Fault degree_fault(const reference::Reduction& reduction, const paper::Flow& flow,
                              std::int64_t units, const Through& through) {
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
