#include "lib/solvers/paper/fixed_pairs/tree_doubling.hpp"

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::paper {
namespace {

struct Forest {
  /// kAnyNode for a named end.
  std::vector<Node> parents;
  std::vector<std::vector<Node>> children;
  /// kMissing if some node cannot be joined to an end.
  Cost cost = 0;
};

/// Prim's algorithm from all named ends at once. It reads the dense matrix in place.
Forest cheapest_rooted_forest(const CostMatrix& costs, const Problem& problem) {
  Forest forest{std::vector<Node>(costs.size(), kAnyNode),
                std::vector<std::vector<Node>>(costs.size())};
  std::vector<Node> outside = problem.inner_nodes(costs.size());
  std::vector<Cost> distance(costs.size(), kMissing);
  const auto offer = [&](Node parent) {
    for (const Node node : outside) {
      if (costs(parent, node) < distance[node]) {
        distance[node] = costs(parent, node);
        forest.parents[node] = parent;
      }
    }
  };
  for (Node node = 0; node < costs.size(); ++node) {
    if (!std::ranges::binary_search(outside, node)) {
      offer(node);
    }
  }
  while (!outside.empty()) {
    const auto nearest = std::ranges::min_element(outside, {}, [&](Node v) { return distance[v]; });
    const Node node = *nearest;
    forest.cost = add_costs(forest.cost, distance[node]);
    if (forest.cost == kMissing) {
      break;
    }
    forest.children[forest.parents[node]].push_back(node);
    outside.erase(nearest);
    offer(node);
  }
  return forest;
}

/// Appends the nodes below `root` in preorder, and takes them out of the forest, so that an end
/// which is named twice gives its tree to one salesman.
void take_tree(Forest& forest, Node root, Path& path) {
  std::vector<Node> stack = std::move(forest.children[root]);
  forest.children[root].clear();
  while (!stack.empty()) {
    const Node node = stack.back();
    stack.pop_back();
    path.push_back(node);
    stack.insert(stack.end(), forest.children[node].begin(), forest.children[node].end());
  }
}

Solution solve_tree_doubling(const Task& task, const SolverOptions& options) {
  const Problem& problem = task.problem;
  Forest forest = cheapest_rooted_forest(task.costs, problem);
  Cost straight = 0;
  for (int i = 0; task.metric && i < problem.k; ++i) {
    straight = add_costs(straight, task.costs(problem.source(i), problem.sink(i)));
  }
  const Cost bound = std::max(forest.cost, straight);
  if (bound == kMissing) {
    throw Infeasible("no solution exists: the missing arcs cut a node or a sink off");
  }
  if (options.trace != nullptr) {
    options.trace->forest = forest.parents;
  }

  std::vector<Path> paths(problem.k);
  for (int i = 0; i < problem.k; ++i) {
    Path& path = paths[i];
    path.push_back(problem.source(i));
    take_tree(forest, problem.source(i), path);
    const auto last_of_source = std::ssize(path);
    take_tree(forest, problem.sink(i), path);
    // The sink's tree is walked backwards, towards its root.
    std::reverse(path.begin() + last_of_source, path.end());
    path.push_back(problem.sink(i));
  }

  Solution solution = Solution::of(task.costs, Objective::kSum, std::move(paths));
  bounds::set_lower_bound(solution, problem, bound);
  if (task.metric) {
    solution.guarantee = 3;
  }
  return solution;
}

std::optional<std::string> tree_doubling_refusal(const Task& task,
                                                 const SolverOptions& /*options*/) {
  if (!solvers::has_fixed_pairs(task.problem)) {
    return "it needs a named sink for each named source";
  }
  if (task.problem.objective != Objective::kSum) {
    return "it minimises only the sum";
  }
  if (!task.costs.is_symmetric()) {
    return "it needs symmetric costs";
  }
  return std::nullopt;
}

}  // namespace

Solver tree_doubling_solver() {
  return {.name = "tree-doubling",
          .summary = "Theorem A.1: fixed pairs on a symmetric metric within 3 times OPT",
          .solve = solve_tree_doubling,
          .refusal = tree_doubling_refusal,
          .promise = {.theorem = PaperTheorem::kTreeDoubling, .traced = true},
          .options_used = std::vector<SolverOption>{}};
}

}  // namespace katspp::paper
