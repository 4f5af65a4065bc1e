// The order in which the subset DP adds salesmen, as an acyclic graph of stages.
//
// A stage is a choice of salesmen so far. With fixed pairs of ends the stages form a chain. Where
// sources and sinks pair freely, a stage is the multiset of each that has been used.
#pragma once

#include <vector>

#include "katspp/problem.hpp"

namespace katspp::exact {

/// Salesmen with the same ends.
struct SalesmanGroup {
  Node source = kAnyNode;
  Node sink = kAnyNode;
  int count = 0;
};

/// One more salesman, who may stay idle.
struct Move {
  int before = 0;
  int after = 0;
  Node source = kAnyNode;
  Node sink = kAnyNode;
};

struct Stage {
  /// Its salesmen visit only the first `width` inner nodes.
  int width = 0;
  /// No move leaves it, so all inner nodes must have been visited.
  bool last = false;
  /// The counts of the plan's sources and sinks that are still unused.
  std::vector<int> sources_left;
  std::vector<int> sinks_left;
};

struct Plan {
  /// The first has no salesman.
  std::vector<Stage> stages;
  /// In rising order of `before`, then of source. Each leads to a later stage.
  std::vector<Move> moves;
  /// Salesmen who stay idle whatever the moves.
  std::vector<SalesmanGroup> idle;
  /// Empty unless sources and sinks pair freely.
  std::vector<Node> sources;
  std::vector<Node> sinks;
};

/// One sweep can add a salesman to all the earlier ones only for the sum, and only if no limit
/// needs to see his path alone. Otherwise it takes a subset convolution.
inline bool adds_by_sweeps(const Problem& problem) {
  return problem.objective == Objective::kSum && !problem.limits.any();
}

Plan make_plan(const Problem& problem, int inner_count);

/// The work of building and following that plan, found without building it.
double plan_steps(const Problem& problem, int inner_count);

}  // namespace katspp::exact
