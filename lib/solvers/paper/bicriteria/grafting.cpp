#include "lib/solvers/paper/bicriteria/grafting.hpp"

#include <algorithm>
#include <numeric>

namespace katspp::paper {
namespace {

/// Hierholzer's algorithm. Each circuit uses up the arcs that it follows.
class EulerCircuits {
 public:
  EulerCircuits(Flow circulation, int node_count)
      : arcs_(std::move(circulation)), starts_(arc_starts(arcs_, node_count)), next_(starts_) {}

  /// Appends the circuit from `start` back to it, which is `start` alone if no arc leaves it.
  void append_circuit(Node start, Path& walk) {
    const auto first = std::ssize(walk);
    stack_.push_back(start);
    while (!stack_.empty()) {
      const Node node = stack_.back();
      if (next_[node] == starts_[node + 1]) {
        walk.push_back(node);
        stack_.pop_back();
        continue;
      }
      FlowArc& arc = arcs_[next_[node]];
      stack_.push_back(arc.to);
      if (--arc.amount == 0) {
        ++next_[node];
      }
    }
    std::reverse(walk.begin() + first, walk.end());
  }

 private:
  Flow arcs_;
  std::vector<int> starts_;
  std::vector<int> next_;
  std::vector<Node> stack_;
};

/// Step 24: leaves one visit to each node of a walk whose ends occur once.
Path without_repeats(const Path& walk, const bounds::ReducedMetric& metric) {
  const auto length = static_cast<int>(walk.size());
  std::vector<int> before(length);
  std::vector<int> after(length);
  std::vector<int> by_node(length);
  std::iota(before.begin(), before.end(), -1);
  std::iota(after.begin(), after.end(), 1);
  std::iota(by_node.begin(), by_node.end(), 0);
  std::ranges::sort(by_node, {}, [&](int place) { return std::pair(walk[place], place); });

  const auto saving = [&](int place) {
    const Node from = walk[before[place]];
    const Node to = walk[after[place]];
    return metric(from, walk[place]) + metric(walk[place], to) - metric(from, to);
  };
  for (auto first = by_node.begin(); first != by_node.end(); ++first) {
    const auto last =
        std::find_if(first, by_node.end(), [&](int place) { return walk[place] != walk[*first]; });
    for (; last - first > 1; ++first) {
      std::iter_swap(first, std::ranges::max_element(first, last, {}, saving));
      after[before[*first]] = after[*first];
      before[after[*first]] = before[*first];
    }
  }

  Path path;
  for (int place = 0; place < length; place = after[place]) {
    path.push_back(walk[place]);
  }
  return path;
}

}  // namespace

void graft(std::vector<Path>& paths, const bounds::ReducedMetric& metric, Flow circulation) {
  EulerCircuits circuits(std::move(circulation), metric.size());
  Path walk;
  for (Path& path : paths) {
    walk.clear();
    for (const Node node : path) {
      circuits.append_circuit(node, walk);
    }
    if (walk.size() > path.size()) {
      path = without_repeats(walk, metric);
    }
  }
}

}  // namespace katspp::paper
