#include "katspp/solution.hpp"

#include <algorithm>

#include "katspp/error.hpp"

namespace katspp {

Cost path_cost(const CostMatrix& costs, const Path& path) {
  Cost total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    total = add_costs(total, costs(path[i - 1], path[i]));
  }
  return total;
}

Cost path_cost(const CostMatrix& costs, const Problem& problem, const Path& path) {
  Cost total = path_cost(costs, path);
  if (!problem.service.empty()) {
    for (const Node stop : problem.stops_of(path)) {
      total = add_costs(total, problem.service[stop]);
    }
  }
  return total;
}

Solution Solution::of(const CostMatrix& costs, Objective objective, std::vector<Path> paths) {
  return of(costs, Problem{.from = {}, .to = {}, .objective = objective}, std::move(paths));
}

Solution Solution::of(const CostMatrix& costs, const Problem& problem, std::vector<Path> paths) {
  Solution solution;
  solution.paths = std::move(paths);
  for (const Path& path : solution.paths) {
    const Cost cost = path_cost(costs, problem, path);
    if (cost == kMissing) {
      throw NoSolutionFound("found no solution that avoids the missing arcs; one may still exist");
    }
    solution.path_costs.push_back(cost);
    solution.cost =
        problem.objective == Objective::kSum ? solution.cost + cost : std::max(solution.cost, cost);
  }
  return solution;
}

}  // namespace katspp
