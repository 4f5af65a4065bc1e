#include "harness/checks/iteration_states.hpp"

#include <algorithm>
#include <utility>

#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// Above any L and any k·L, and low enough that sums and products of them cannot overflow.
constexpr std::int64_t kMostIterations = std::int64_t{1} << 25;
constexpr std::int64_t kMostAmount = std::int64_t{1} << 42;

std::pair<Node, Node> ends_of(const paper::FlowArc& arc) {
  return {arc.from, arc.to};
}

bool is_flow(const paper::Flow& flow, int node_count) {
  std::pair<Node, Node> last = {-1, -1};
  for (const paper::FlowArc& arc : flow) {
    if (std::min(arc.from, arc.to) < 0 || std::max(arc.from, arc.to) >= node_count ||
        arc.amount < 1 || arc.amount > kMostAmount || ends_of(arc) <= last) {
      return false;
    }
    last = ends_of(arc);
  }
  return true;
}

reference::Fault shape_fault(const reference::Reduction& reduction,
                             const paper::BicriteriaTrace& trace) {
  const auto is_stop = [&](Node node) { return node >= 0 && node < reduction.source(); };
  std::int64_t left = kMostIterations;
  for (const paper::Iteration& iteration : trace.iterations) {
    if (iteration.repeats < 1 || iteration.repeats > left) {
      return fmt::format("an iteration is repeated {} times", iteration.repeats);
    }
    left -= iteration.repeats;
    if (!is_flow(iteration.flow, reduction.size()) ||
        !is_flow(iteration.circulation, reduction.size())) {
      return "F or H is no sorted list of arcs with amounts";
    }
    if (std::ssize(iteration.labels) != reduction.source() ||
        !std::ranges::all_of(iteration.representatives, is_stop)) {
      return "the labels or the representatives do not fit the nodes";
    }
  }
  if (!is_flow(trace.levelled, reduction.size()) || !is_flow(trace.rounded, reduction.size())) {
    return "the levelled flow or P is no sorted list of arcs with amounts";
  }
  return std::nullopt;
}

/// By union-find.
std::vector<Node> support_components(const paper::Flow& flow, int node_count) {
  std::vector<Node> parent(node_count, kAnyNode);
  const auto find = [&](Node node) {
    if (parent[node] == kAnyNode) {
      parent[node] = node;
    }
    while (parent[node] != node) {
      node = parent[node] = parent[parent[node]];
    }
    return node;
  };
  for (const paper::FlowArc& arc : flow) {
    const Node root = find(arc.from);
    parent[find(arc.to)] = root;
  }
  for (Node node = 0; node < node_count; ++node) {
    if (parent[node] != kAnyNode) {
      parent[node] = find(node);
    }
  }
  return parent;
}

IterationState step_after(const IterationState& before, const reference::Reduction& reduction,
                          const paper::Iteration& iteration) {
  IterationState step{
      .iteration = &iteration,
      .done = before.done + iteration.repeats,
      .component = support_components(iteration.circulation, reduction.size()),
      .stands_for = before.stands_for,
      .flow_cost = cost_of(reduction, iteration.flow),
      .set_aside_cost = before.set_aside_cost + cost_of(reduction, iteration.circulation),
      .covers_cost = before.covers_cost + base::Int128{iteration.repeats} * iteration.cover.cost};
  std::vector<int> members(reduction.size());
  for (Node node = 0; node < reduction.size(); ++node) {
    if (step.component[node] != kAnyNode) {
      members[step.component[node]] += std::exchange(step.stands_for[node], 0);
    }
  }
  for (const Node kept : iteration.representatives) {
    if (step.component[kept] != kAnyNode) {
      step.stands_for[kept] += std::exchange(members[step.component[kept]], 0);
    }
  }
  return step;
}

}  // namespace

IterationStates iteration_states_of(const reference::Reduction& reduction,
                                    const paper::BicriteriaTrace& trace) {
  IterationStates states{.malformed = shape_fault(reduction, trace)};
  if (states.malformed) {
    return states;
  }
  states.steps.reserve(trace.iterations.size() + 1);
  std::vector<int>& at_first = states.steps.emplace_back().stands_for;
  at_first.assign(reduction.size(), 1);
  at_first[reduction.source()] = at_first[reduction.sink()] = 0;
  for (const paper::Iteration& iteration : trace.iterations) {
    states.steps.push_back(step_after(states.steps.back(), reduction, iteration));
  }
  return states;
}

base::Int128 cost_of(const reference::Reduction& reduction, const paper::Flow& flow) {
  base::Int128 total = 0;
  for (const paper::FlowArc& arc : flow) {
    total += base::Int128{arc.amount} * reduction(arc.from, arc.to);
  }
  return total;
}

std::int64_t amount_on(const paper::Flow& flow, Node from, Node to) {
  const auto arc = std::ranges::lower_bound(flow, std::pair(from, to), {}, ends_of);
  return arc != flow.end() && arc->from == from && arc->to == to ? arc->amount : 0;
}

Degrees::Degrees(const paper::Flow& flow, int node_count) : in(node_count), out(node_count) {
  for (const paper::FlowArc& arc : flow) {
    out[arc.from] += arc.amount;
    in[arc.to] += arc.amount;
  }
}

bool has_cycle(const paper::Flow& flow, int node_count) {
  std::vector<int> entering(node_count);
  for (const paper::FlowArc& arc : flow) {
    ++entering[arc.to];
  }
  std::vector<Node> peeled;
  peeled.reserve(node_count);
  for (Node node = 0; node < node_count; ++node) {
    if (entering[node] == 0) {
      peeled.push_back(node);
    }
  }
  for (std::size_t i = 0; i < peeled.size(); ++i) {
    const Node node = peeled[i];
    for (auto arc = std::ranges::lower_bound(flow, node, {}, &paper::FlowArc::from);
         arc != flow.end() && arc->from == node; ++arc) {
      if (--entering[arc->to] == 0) {
        peeled.push_back(arc->to);
      }
    }
  }
  return std::ssize(peeled) < node_count;
}

}  // namespace katspp::checks
