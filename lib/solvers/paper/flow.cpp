#include "lib/solvers/paper/flow.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>

namespace katspp::paper {
namespace {

/// A depth-first search that cancels each cycle as it closes one.
class CycleCanceller {
 public:
  CycleCanceller(Flow& flow, int node_count)
      : flow_(flow), starts_(arc_starts(flow, node_count)), next_(starts_), state_(node_count) {}

  void search_from(Node root) {
    visit(root);
    while (!stack_.empty()) {
      const Node node = stack_.back();
      if (next_[node] == starts_[node + 1]) {
        state_[node] = State::kOnNoCycle;
        stack_.pop_back();
      } else if (const FlowArc& arc = flow_[next_[node]];
                 arc.amount == 0 || state_[arc.to] == State::kOnNoCycle) {
        ++next_[node];
      } else if (state_[arc.to] == State::kOnStack) {
        cancel_cycle_through(arc.to);
      } else {
        visit(arc.to);
      }
    }
  }

  Flow circulation() && { return flow_of(std::move(cancelled_)); }

 private:
  enum class State : char { kOpen, kOnStack, kOnNoCycle };

  void visit(Node node) {
    state_[node] = State::kOnStack;
    stack_.push_back(node);
  }

  void cancel_cycle_through(Node start) {
    const auto first = std::find(stack_.rbegin(), stack_.rend(), start).base() - 1;
    const std::span<const Node> cycle(first, stack_.end());
    std::int64_t amount = std::numeric_limits<std::int64_t>::max();
    for (const Node node : cycle) {
      amount = std::min(amount, flow_[next_[node]].amount);
    }
    for (const Node node : cycle) {
      FlowArc& arc = flow_[next_[node]];
      arc.amount -= amount;
      cancelled_.push_back({arc.from, arc.to, amount});
      state_[node] = State::kOpen;
    }
    stack_.erase(first, stack_.end());
    visit(start);
  }

  Flow& flow_;
  std::vector<int> starts_;
  /// The arc by which the search leaves each node. Earlier arcs lie on no cycle.
  std::vector<int> next_;
  std::vector<State> state_;
  std::vector<Node> stack_;
  std::vector<FlowArc> cancelled_;
};

/// The nodes that an acyclic flow from `source` reaches, each after all that send to it.
std::vector<Node> topological_order(const Flow& flow, const std::vector<int>& starts, Node source) {
  std::vector<int> waiting(starts.size());
  for (const FlowArc& arc : flow) {
    ++waiting[arc.to];
  }
  std::vector<Node> order;
  order.reserve(starts.size());
  order.push_back(source);
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (int arc = starts[order[i]]; arc < starts[order[i] + 1]; ++arc) {
      if (--waiting[flow[arc].to] == 0) {
        order.push_back(flow[arc].to);
      }
    }
  }
  return order;
}

/// Takes up to `most` units off the arc into a node and the arc out of it that make the dearest
/// detour, and returns the arc that carries them instead.
FlowArc bypass_dearest(const bounds::ReducedMetric& metric, std::span<FlowArc> arriving,
                       std::span<FlowArc> leaving, std::int64_t most) {
  FlowArc* best_in = &arriving.front();
  FlowArc* best_out = &leaving.front();
  Cost best_saving = std::numeric_limits<Cost>::min();
  for (FlowArc& in : arriving) {
    for (FlowArc& out : leaving) {
      const Cost saving =
          metric(in.from, in.to) + metric(out.from, out.to) - metric(in.from, out.to);
      if (in.amount > 0 && out.amount > 0 && saving > best_saving) {
        best_in = &in;
        best_out = &out;
        best_saving = saving;
      }
    }
  }
  const std::int64_t amount = std::min({most, best_in->amount, best_out->amount});
  best_in->amount -= amount;
  best_out->amount -= amount;
  return {best_in->from, best_out->to, amount};
}

}  // namespace

Flow flow_of(std::vector<FlowArc> arcs) {
  std::erase_if(arcs, [](const FlowArc& arc) { return arc.amount == 0; });
  std::ranges::sort(arcs, {}, [](const FlowArc& arc) { return std::pair(arc.from, arc.to); });
  std::size_t kept = 0;
  for (const FlowArc& arc : arcs) {
    if (kept > 0 && arcs[kept - 1].from == arc.from && arcs[kept - 1].to == arc.to) {
      arcs[kept - 1].amount += arc.amount;
    } else {
      arcs[kept++] = arc;
    }
  }
  arcs.resize(kept);
  return arcs;
}

Flow flow_of(const bounds::ReducedMetric& metric, const bounds::Cover& cover) {
  const auto count = static_cast<int>(cover.nodes.size());
  const auto rows = static_cast<int>(cover.assignment.columns.size());
  std::vector<FlowArc> arcs;
  arcs.reserve(rows + 1);
  for (int row = 0; row < rows; ++row) {
    const int column = cover.assignment.columns[row];
    arcs.push_back({row < count ? cover.nodes[row] : metric.source(),
                    column < count ? cover.nodes[column] : metric.sink(), 1});
  }
  arcs.push_back({metric.source(), metric.sink(), metric.k() - (rows - count)});
  return flow_of(std::move(arcs));
}

void add_flow(Flow& flow, const Flow& other, std::int64_t times) {
  flow.reserve(flow.size() + other.size());
  for (const FlowArc& arc : other) {
    flow.push_back({arc.from, arc.to, times * arc.amount});
  }
  flow = flow_of(std::move(flow));
}

std::vector<int> arc_starts(const Flow& flow, int node_count) {
  std::vector<int> starts(node_count + 1);
  for (const FlowArc& arc : flow) {
    ++starts[arc.from + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

Flow subtract_circulation(Flow& flow, int node_count) {
  CycleCanceller canceller(flow, node_count);
  for (Node node = 0; node < node_count; ++node) {
    canceller.search_from(node);
  }
  std::erase_if(flow, [](const FlowArc& arc) { return arc.amount == 0; });
  return std::move(canceller).circulation();
}

std::vector<std::vector<Node>> components_of(const Flow& circulation, int node_count) {
  const std::vector<int> starts = arc_starts(circulation, node_count);
  std::vector<bool> seen(node_count);
  std::vector<std::vector<Node>> components;
  for (const FlowArc& first : circulation) {
    if (seen[first.from]) {
      continue;
    }
    seen[first.from] = true;
    std::vector<Node>& members = components.emplace_back(1, first.from);
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (int arc = starts[members[i]]; arc < starts[members[i] + 1]; ++arc) {
        if (const Node node = circulation[arc].to; !seen[node]) {
          seen[node] = true;
          members.push_back(node);
        }
      }
    }
  }
  return components;
}

void shortcut_flow(Flow& flow, const bounds::ReducedMetric& metric,
                   const std::vector<std::int64_t>& limits) {
  const std::vector<int> starts = arc_starts(flow, metric.size());
  std::vector<std::vector<FlowArc>> arriving(metric.size());
  std::vector<FlowArc> result;
  result.reserve(flow.size());
  // In this order, all that will arrive at a node is known before the node is passed.
  for (const Node node : topological_order(flow, starts, metric.source())) {
    const std::span<FlowArc> leaving(flow.data() + starts[node], flow.data() + starts[node + 1]);
    std::int64_t excess = 0;
    if (node < metric.source()) {
      for (const FlowArc& arc : leaving) {
        excess += arc.amount;
      }
      excess -= limits[node];
    }
    while (excess > 0) {
      const FlowArc shortcut = bypass_dearest(metric, arriving[node], leaving, excess);
      arriving[shortcut.to].push_back(shortcut);
      excess -= shortcut.amount;
    }
    for (const FlowArc& arc : leaving) {
      if (arc.amount > 0) {
        arriving[arc.to].push_back(arc);
      }
    }
    result.insert(result.end(), arriving[node].begin(), arriving[node].end());
  }
  flow = flow_of(std::move(result));
}

std::vector<Path> paths_of(const bounds::ReducedMetric& metric, const Flow& flow) {
  const std::vector<int> starts = arc_starts(flow, metric.size());
  std::vector<Path> paths;
  for (int arc = starts[metric.source()]; arc < starts[metric.source() + 1]; ++arc) {
    Path path = {metric.source(), flow[arc].to};
    while (path.back() != metric.sink()) {
      path.push_back(flow[starts[path.back()]].to);
    }
    paths.insert(paths.end(), flow[arc].amount, path);
  }
  return paths;
}

}  // namespace katspp::paper
