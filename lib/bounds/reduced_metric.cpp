#include "lib/bounds/reduced_metric.hpp"

#include <algorithm>

namespace katspp::bounds {
namespace {

/// Sorted, and {kAnyNode} for a free end.
std::vector<Node> distinct_ends(std::vector<Node> ends) {
  if (ends.empty()) {
    return {kAnyNode};
  }
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

}  // namespace

ReducedMetric::ReducedMetric(const CostMatrix& costs, const Problem& problem)
    : costs_(&costs),
      problem_(&problem),
      originals_(problem.inner_nodes(costs.size())),
      first_source_guard_(source()),
      distinct_sources_(distinct_ends(problem.from)),
      distinct_sinks_(distinct_ends(problem.to)) {
  if (problem.from.size() > 1) {
    originals_.insert(originals_.end(), problem.from.begin(), problem.from.end());
  }
  first_sink_guard_ = source();
  if (problem.to.size() > 1) {
    originals_.insert(originals_.end(), problem.to.begin(), problem.to.end());
  }

  from_source_.assign(size(), 0);
  to_sink_.assign(size(), 0);
  for (Node node = 0; node < source(); ++node) {
    const Node input = originals_[node];
    if (!is_source_guard(node)) {
      from_source_[node] = original_cost(cheapest_source(input), input);
    }
    if (!is_sink_guard(node)) {
      to_sink_[node] = original_cost(input, cheapest_sink(input));
    }
  }
  price_direct_path();
}

Path ReducedMetric::restore(const Path& path) const {
  if (path.size() == 2) {
    return direct_path_;
  }
  const Node first = path[1];
  const Node last = path[path.size() - 2];
  Path restored;
  restored.reserve(path.size());
  if (!is_source_guard(first)) {
    restored.push_back(cheapest_source(originals_[first]));
  }
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    restored.push_back(originals_[path[i]]);
  }
  if (!is_sink_guard(last)) {
    restored.push_back(cheapest_sink(originals_[last]));
  }
  std::erase(restored, kAnyNode);
  return restored;
}

Node ReducedMetric::cheapest_source(Node to) const {
  return *std::ranges::min_element(distinct_sources_, {},
                                   [&](Node from) { return original_cost(from, to); });
}

Node ReducedMetric::cheapest_sink(Node from) const {
  return *std::ranges::min_element(distinct_sinks_, {},
                                   [&](Node to) { return original_cost(from, to); });
}

Cost ReducedMetric::original_cost(Node from, Node to) const {
  return from == kAnyNode || to == kAnyNode ? 0 : (*costs_)(from, to);
}

void ReducedMetric::price_direct_path() {
  const Node from = *std::ranges::min_element(distinct_sources_, {}, [&](Node start) {
    return original_cost(start, cheapest_sink(start));
  });
  const Node to = cheapest_sink(from);
  from_source_[sink()] = original_cost(from, to);
  direct_path_ = {from, to};
  std::erase(direct_path_, kAnyNode);
}

}  // namespace katspp::bounds
