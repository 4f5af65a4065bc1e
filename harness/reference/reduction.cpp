#include "harness/reference/reduction.hpp"

#include <algorithm>

namespace katspp::reference {
namespace {

/// The least `cost` of a named end, or 0 if the ends are free.
template <typename CostOf>
Cost least_over_ends(const std::vector<Node>& ends, CostOf cost) {
  Cost least = ends.empty() ? 0 : kMissing;
  for (const Node end : ends) {
    least = std::min(least, cost(end));
  }
  return least;
}

}  // namespace

Reduction::Reduction(const Instance& instance) : instance_(&instance) {
  const Problem& problem = instance.problem;
  const CostMatrix& costs = instance.costs;
  std::vector<Stop> plain(costs.size());
  for (Node node = 0; node < costs.size(); ++node) {
    plain[node] = {node, true, true,
                   least_over_ends(problem.from, [&](Node end) { return costs(end, node); }),
                   least_over_ends(problem.to, [&](Node end) { return costs(node, end); })};
  }
  stops_.reserve(plain.size() + problem.from.size() + problem.to.size() + 2);
  for (const Node node : problem.inner_nodes(costs.size())) {
    stops_.push_back(plain[node]);
  }
  inner_count_ = size();
  for (std::size_t i = 0; problem.from.size() > 1 && i < problem.from.size(); ++i) {
    Stop& guard = stops_.emplace_back(plain[problem.from[i]]);
    guard.reachable = false;
    guard.from_source = 0;
  }
  for (std::size_t i = 0; problem.to.size() > 1 && i < problem.to.size(); ++i) {
    Stop& guard = stops_.emplace_back(plain[problem.to[i]]);
    guard.leads_on = false;
    guard.to_sink = 0;
  }
  const Cost straight = least_over_ends(problem.from, [&](Node end) { return plain[end].to_sink; });
  stops_.push_back({.from_source = 0, .to_sink = straight});
  stops_.push_back({.from_source = straight, .to_sink = 0});
}

Cost Reduction::bound_from_sum(Cost sum, bool metric) const {
  const Problem& problem = instance_->problem;
  Cost pairs = 0;
  Cost one_path = 0;
  if (metric) {
    for (int i = 0; problem.paired && i < problem.k; ++i) {
      const Cost arc = instance_->costs(problem.from[i], problem.to[i]);
      pairs = add_costs(pairs, arc);
      one_path = std::max(one_path, arc);
    }
    for (const Stop& stop : stops_) {
      one_path = std::max(one_path, add_costs(stop.from_source, stop.to_sink));
    }
  }
  sum = std::max(sum, pairs);
  if (problem.objective == Objective::kMakespan && sum != kMissing) {
    sum = sum / problem.k + (sum % problem.k > 0 ? 1 : 0);
  }
  return std::max(sum, one_path);
}

}  // namespace katspp::reference
