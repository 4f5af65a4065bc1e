#include "lib/bounds/objective_bound.hpp"

#include <algorithm>

#include "lib/bounds/reduced_metric.hpp"

namespace katspp::bounds {

Cost cheapest_departures(const Task& task, const base::Deadline& deadline) {
  if (task.problem.to.empty()) {
    return 0;
  }
  const int size = task.costs.size();
  Cost sum = 0;
  for (const Node from : task.problem.inner_nodes(size)) {
    if (deadline.passed()) {
      break;
    }
    Cost cheapest = kMissing;
    for (Node to = 0; to < size; ++to) {
      cheapest = to == from ? cheapest : std::min(cheapest, task.costs(from, to));
    }
    sum = add_costs(sum, cheapest);
  }
  return sum;
}

Cost objective_bound(const Task& task, Cost sum_bound) {
  const Problem& problem = task.problem;
  Cost longest = 0;
  if (task.metric && problem.paired) {
    Cost straight_sum = 0;
    for (int i = 0; i < problem.k; ++i) {
      const Cost straight = task.costs(problem.from[i], problem.to[i]);
      straight_sum = add_costs(straight_sum, straight);
      longest = std::max(longest, straight);
    }
    sum_bound = std::max(sum_bound, straight_sum);
  }
  if (problem.objective == Objective::kSum || sum_bound == kMissing) {
    return sum_bound;
  }
  if (task.metric) {
    const ReducedMetric metric(task.costs, problem);
    for (Node node = 0; node <= metric.source(); ++node) {
      longest =
          std::max(longest, add_costs(metric(metric.source(), node), metric(node, metric.sink())));
    }
  }
  return std::max(longest, (sum_bound + problem.k - 1) / problem.k);
}

}  // namespace katspp::bounds
