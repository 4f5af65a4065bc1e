#include "lib/solvers/search/local_search.hpp"

#include <algorithm>

#include "lib/bounds/objective_bound.hpp"
#include "lib/solvers/search/best_known.hpp"
#include "lib/solvers/search/common/parameters.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/solvers/search/routes/even_split.hpp"
#include "lib/solvers/search/routes/makespan_search.hpp"
#include "lib/solvers/search/routes/route_search.hpp"
#include "lib/solvers/search/tour/tour_search.hpp"

namespace katspp::search {
namespace {

/// What the salesmen without a route add to the sum by going straight to their sink, or kMissing.
Cost surplus_cost(const Task& task, const Routes& routes) {
  const Cost surplus = task.problem.k - std::ssize(routes);
  const Cost straight =
      model::LoadLimits(task.problem.limits)
          .allowed_length({arc_cost(task.costs, task.problem.source(0), task.problem.sink(0))});
  return surplus > 0 && straight == kMissing ? kMissing : surplus * straight;
}

/// The test cannot be interrupted, so it is left out when time is too short for it.
bool is_known_symmetric(const CostMatrix& costs, const base::Deadline& deadline) {
  const std::optional<double> left = deadline.remaining();
  return (!left || *left > kStages.symmetry_test_seconds_per_arc * costs.size() * costs.size()) &&
         costs.is_symmetric();
}

void search_stages(const Task& task, const SearchRequest& request, Incumbent& incumbent,
                   Budget& budget) {
  const Problem& problem = task.problem;
  const Relaxation relaxation =
      request.cover != nullptr ? Relaxation(task.costs, problem, *request.cover) : Relaxation();
  const SearchSetting setting{task.costs,          relaxation,
                              pairing_of(problem), is_known_symmetric(task.costs, request.deadline),
                              request.threads,     problem.is_plain() ? nullptr : &problem};
  base::Random random(request.seed);
  const Routes start = incumbent.routes();
  if (setting.limited != nullptr) {
    if (has_stops(start)) {
      search_routes(setting, problem.objective, incumbent, random, budget);
    }
  } else if (problem.objective == Objective::kMakespan && start.size() > 1) {
    const Cost sum_bound =
        request.cover != nullptr ? request.cover->cost - surplus_cost(task, start) : 0;
    search_makespan(setting, sum_bound, incumbent, random, budget);
  } else if (setting.pairing == Pairing::kFixed && has_stops(start)) {
    Budget opening = budget.share(kStages.pairs_tour_share);
    search_tour(setting, incumbent, random, opening);
    Budget middle = budget.share(kStages.pairs_route_share);
    search_routes(setting, problem.objective, incumbent, random, middle);
    search_tour(setting, incumbent, random, budget);
  } else {
    search_tour(setting, incumbent, random, budget);
  }
}

std::optional<std::uint64_t> steps_allowed(const Task& task, const SearchRequest& request) {
  return request.steps || request.deadline.remaining() ? request.steps : default_search_steps(task);
}

Solution solve_by_search(const Task& task, const SolverOptions& options) {
  BestKnown best_known(task, options);
  best_known.find_first_bounds();
  best_known.search(std::nullopt, best_known.stage(1));
  return std::move(best_known).finish();
}

}  // namespace

std::uint64_t default_search_steps(int node_count) {
  const auto n = static_cast<std::uint64_t>(node_count);
  return std::min({kDefaultWork.small_per_cubed_node * n * n * n + kDefaultWork.small_base,
                   kDefaultWork.medium_per_node * n,
                   kDefaultWork.large_base + kDefaultWork.large_per_node * n});
}

std::uint64_t default_search_steps(const Task& task) {
  const int balancing = task.problem.objective == Objective::kMakespan || !task.problem.is_plain()
                            ? kDefaultWork.balancing_extra_nodes
                            : 0;
  return default_search_steps(
      task.costs.size() + std::min(task.problem.k - 1, kDefaultWork.most_extra_depots) + balancing);
}

std::optional<Solution> local_search(const Task& task, const SearchRequest& request) {
  const Problem& problem = task.problem;
  const Routes start = request.start != nullptr ? routes_of(problem, *request.start)
                                                : greedy_routes(task.costs, problem);
  const Cost surplus = surplus_cost(task, start);
  if (surplus == kMissing) {
    return std::nullopt;
  }
  const Cost bound = request.lower_bound - (problem.objective == Objective::kSum ? surplus : 0);
  Incumbent incumbent(task.costs, problem.objective, bound, request.deadline);
  if (request.progress != nullptr) {
    // The incumbent's cost leaves out the salesmen who have no route.
    const Cost surplus_length = surplus / std::max<Cost>(problem.k - std::ssize(start), 1);
    incumbent.on_improvement([&, surplus_length](Cost cost) {
      request.progress->report_cost(
          problem.objective == Objective::kSum ? cost + surplus : std::max(cost, surplus_length));
    });
  }
  if (!problem.is_plain()) {
    incumbent.heed(problem);
  }
  incumbent.offer(start);
  Budget budget(request.deadline, steps_allowed(task, request));
  if (!problem.is_plain()) {
    incumbent.offer(split_within_limits(task.costs, problem, start, budget));
  }
  if (!incumbent.is_optimal() && !budget.exhausted()) {
    search_stages(task, request, incumbent, budget);
  }
  if (!incumbent.is_feasible()) {
    return std::nullopt;
  }
  Solution solution = Solution::of(task.costs, problem, paths_of(problem, incumbent.routes()));
  bounds::set_lower_bound(solution, problem, request.lower_bound);
  solution.cut_short = !solution.optimal && request.deadline.passed();
  solution.work.steps = budget.spent();
  solution.seconds.to_best = incumbent.found_at();
  return solution;
}

Solver local_search_solver() {
  using enum SolverOption;
  return {.name = "local-search",
          .summary = "k-opt, edge-assembly crossover and annealing; every form, no guarantee",
          .solve = solve_by_search,
          .promise = {.extra_paths = no_extra_paths},
          .options_used = std::vector<SolverOption>{kMatcher, kTimeLimit, kSeed, kThreads, kStart}};
}

}  // namespace katspp::search
