#include "lib/solvers/local_search/local_search.hpp"

#include <algorithm>

#include "lib/solvers/greedy.hpp"

namespace katspp {

std::uint64_t default_search_steps(int node_count) {
  return std::uint64_t{500} * node_count * node_count;
}

std::optional<Solution> local_search(const Task& task, const SearchRequest& request) {
  std::optional<Solution> best;
  if (request.start != nullptr) {
    best = Solution::of(task.costs, task.problem.objective, *request.start);
  }
  const std::vector<Path> paths = paths_of(task.problem, greedy_routes(task.costs, task.problem));
  if (std::ranges::none_of(paths,
                           [&](const Path& p) { return path_cost(task.costs, p) == kMissing; })) {
    Solution greedy = Solution::of(task.costs, task.problem.objective, paths);
    if (!best || greedy.cost < best->cost) {
      best = std::move(greedy);
    }
  }
  if (best) {
    best->lower_bound = request.lower_bound;
    best->optimal = best->cost == best->lower_bound;
  }
  return best;
}

}  // namespace katspp
