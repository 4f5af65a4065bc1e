#include "lib/solvers/limits/fewest_paths.hpp"

#include <algorithm>
#include <functional>

#include "lib/solvers/limits/feasibility.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/limits/obstacles.hpp"
#include "lib/solvers/limits/within_limits.hpp"
#include "lib/solvers/no_solution.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/solvers/search/local_search.hpp"
#include "lib/solvers/search/routes/even_split.hpp"

namespace katspp::limits {
namespace {

using search::Route;
using search::Routes;

/// Puts the stop where it breaks the limits least, and then adds least. O(n).
void insert_stop(const Task& task, Node stop, Routes& routes) {
  const model::LoadLimits limits(task.problem.limits);
  std::optional<std::pair<model::Excess, Cost>> least;
  std::pair<Route*, std::ptrdiff_t> best;
  for (Route& route : routes) {
    const model::Load load = search::load_of(task.costs, task.problem, route);
    Node before = route.source;
    for (std::ptrdiff_t place = 0; place <= std::ssize(route.stops); ++place) {
      const Node after = place < std::ssize(route.stops) ? route.stops[place] : route.sink;
      const auto arc = [&](Node from, Node to) {
        return std::min(search::arc_cost(task.costs, from, to), kMaxCost * kMaxNodes);
      };
      const Cost detour = arc(before, stop) + arc(stop, after) - arc(before, after);
      std::pair price(limits.excess(load.with_stop(detour, task.problem.service_at(stop))), detour);
      price.first -= limits.excess(load);
      if (!least || price < *least) {
        least = price;
        best = {&route, place};
      }
      before = after;
    }
  }
  best.first->stops.insert(best.first->stops.begin() + best.second, stop);
}

/// Only k paths: those with the fewest stops hand them to the others.
std::vector<Path> without_lightest(const Task& task, const std::vector<Path>& paths, int k,
                                   const base::Deadline& deadline) {
  Routes routes = search::routes_of(task.problem.with_k(static_cast<int>(paths.size())), paths);
  std::ranges::stable_sort(routes, std::greater(),
                           [](const Route& route) { return route.stops.size(); });
  const Routes lightest(routes.begin() + k, routes.end());
  routes.resize(k);
  for (const Route& route : lightest) {
    for (const Node stop : route.stops) {
      if (deadline.passed()) {
        routes.back().stops.push_back(stop);
      } else {
        insert_stop(task, stop, routes);
      }
    }
  }
  return search::paths_of(task.problem.with_k(k), std::move(routes));
}

/// The search for the objective may leave salesmen idle. With them added to any solution of fewer
/// paths, the bound for all of them holds for it.
void dismiss_idle_salesmen(const Task& task, Solution& solution, Trace* trace) {
  const Problem& problem = task.problem;
  std::vector<Path> working = solution.paths;
  const auto idle = static_cast<Cost>(
      std::erase_if(working, [&](const Path& path) { return problem.stops_of(path).empty(); }));
  if (idle == 0 || working.empty()) {
    return;
  }
  const Cost straight = search::arc_cost(task.costs, problem.source(0), problem.sink(0));
  if (problem.objective == Objective::kSum) {
    solution.lower_bound = std::max<Cost>(solution.lower_bound - idle * straight, 0);
  } else if (solution.lower_bound <= straight) {
    solution.lower_bound = 0;
  }
  Solution fewer = Solution::of(task.costs, problem, std::move(working));
  solution.paths = std::move(fewer.paths);
  solution.path_costs = std::move(fewer.path_costs);
  solution.cost = fewer.cost;
  if (trace != nullptr) {
    *trace = {};  // Its proofs are for more paths.
  }
}

class FleetSearch {
 public:
  FleetSearch(const Task& task, const SolverOptions& options)
      : task_(&task),
        whole_{options, base::Deadline(options)},
        fleet_(whole_.part(kLimitParameters.fleet_share)),
        stop_count_(static_cast<int>(task.problem.inner_nodes(task.costs.size()).size())),
        counts_(path_counts(task.problem.limits, stop_count_)),
        best_(options.start) {
    // A salesman without a stop is never needed, unless he is the only one.
    counts_.most = std::min(counts_.most, std::max(stop_count_, 1));
    if (path_count() > counts_.most) {
      best_ = search::paths_of(task.problem.with_k(counts_.most),
                               search::routes_of(task.problem.with_k(path_count()), best_));
    }
  }

  Solution solve(const solvers::SolveFunction& solve_plain) && {
    counts_.least = std::max(
        counts_.least,
        least_paths_by_length(*task_, fleet_.part(kLimitParameters.obstacle_share).deadline));
    if (counts_.least <= counts_.most) {
      find_first_paths();
    }
    raise_least(best_.empty() ? counts_.most + 1 : path_count());
    if (best_.empty()) {
      if (counts_.least > counts_.most) {
        throw solvers::no_way(*task_);
      }
      throw solvers::no_way_found(task_->problem);
    }
    shrink_fleet();
    const Problem problem = task_->problem.with_k(path_count());
    SolverOptions options = whole_.options;
    options.start = std::move(best_);
    options.time_limit = whole_.deadline.remaining();
    const double head_start = whole_.deadline.elapsed();
    Solution solution =
        solve_within_limits({task_->costs, problem, task_->metric}, options, solve_plain);
    dismiss_idle_salesmen(*task_, solution, options.trace);
    solution.least_k = counts_.least;
    solution.optimal =
        solution.cost == solution.lower_bound && std::ssize(solution.paths) == counts_.least;
    solution.guarantee.reset();
    solution.cut_short = !solution.optimal && (options.time_limit || whole_.deadline.passed());
    solution.work += work_;
    solution.seconds.to_best = head_start + solution.seconds.to_best.value_or(0);
    return solution;
  }

 private:
  [[nodiscard]] int path_count() const { return static_cast<int>(best_.size()); }

  /// All the stops on the first route, in an order of low cost.
  Routes one_tour() {
    const Problem& problem = task_->problem;
    const Problem single{.from = problem.from, .to = problem.to};
    const Stage stage = fleet_.part(kLimitParameters.tour_share);
    const std::optional<Solution> tour = search::local_search(
        {task_->costs, single},
        {.steps = stage.steps(*task_), .deadline = stage.deadline, .seed = stage.options.seed});
    work_ += tour ? tour->work : Work();
    return tour ? search::routes_of(single, tour->paths)
                : search::greedy_routes(task_->costs, single);
  }

  /// How many routes the tour fills, if each is as long as it may be.
  [[nodiscard]] int routes_filled(Routes tour) const {
    Problem problem = task_->problem;
    problem.objective = Objective::kSum;
    problem.limits.min_stops = 0;
    tour.resize(std::max(stop_count_, 1), {problem.source(0), problem.sink(0), {}});
    const Routes split = search::split_within_limits(task_->costs, problem, tour,
                                                     search::Budget(fleet_.deadline, 0));
    return static_cast<int>(
        std::ranges::count_if(split, [](const Route& route) { return !route.stops.empty(); }));
  }

  /// Missing arcs or a least number of stops may call for more paths than the tour fills.
  void find_first_paths() {
    const Routes tour = one_tour();
    int k = std::clamp(routes_filled(tour), counts_.least, counts_.most);
    for (int step = 1; best_.empty() || k < path_count(); step *= 2) {
      if (attempt(search::paths_of(task_->problem.with_k(k), tour)) || k == counts_.most) {
        return;
      }
      k = std::min(k + step, counts_.most);
    }
  }

  void shrink_fleet() {
    for (int failed = counts_.least - 1; failed + 1 < path_count() && !fleet_.deadline.passed();) {
      const int k = path_count() -
                    std::max((path_count() - failed) / kLimitParameters.attempt_step_divisor, 1);
      failed = attempt(without_lightest(*task_, best_, k, fleet_.deadline)) ? failed : k;
    }
  }

  bool attempt(const std::vector<Path>& start) {
    const Problem problem = task_->problem.with_k(static_cast<int>(start.size()));
    const Task task{task_->costs, problem, task_->metric};
    const std::uint64_t before = work_.steps;
    std::optional<std::vector<Path>> paths =
        repair(task, start, fleet_.part(kLimitParameters.attempt_share), work_);
    const double spent = static_cast<double>(work_.steps - before) /
                         static_cast<double>(search::default_search_steps(task));
    fleet_.share = std::max(fleet_.share - spent, 0.0);
    if (paths) {
      best_ = std::move(*paths);
    }
    return paths.has_value();
  }

  /// Refutes what it can of the numbers below `end`. Where a salesman may stay idle, refuting one
  /// refutes all that are smaller, so it bisects.
  void raise_least(int end) {
    const Problem& problem = task_->problem;
    const Cost straight = search::arc_cost(task_->costs, problem.source(0), problem.sink(0));
    const bool may_idle =
        straight != kMissing && model::LoadLimits(problem.limits).excess({straight}).length == 0;
    while (counts_.least < end && !fleet_.deadline.passed()) {
      const Problem trial = problem.with_k(may_idle ? (counts_.least + end) / 2 : counts_.least);
      if (is_refuted({task_->costs, trial, task_->metric},
                     fleet_.part(kLimitParameters.refutation_share))) {
        counts_.least = trial.k + 1;
      } else {
        end = trial.k;
      }
    }
  }

  const Task* task_;
  Stage whole_;
  /// What is left for settling the number of paths.
  Stage fleet_;
  int stop_count_;
  /// No solution has fewer paths, and none needs more.
  PathCounts counts_;
  /// Empty, or the solution with the fewest paths so far.
  std::vector<Path> best_;
  Work work_;
};

}  // namespace

Solution solve_for_fewest(const Task& task, const SolverOptions& options,
                          const solvers::SolveFunction& solve_plain) {
  return FleetSearch(task, options).solve(solve_plain);
}

}  // namespace katspp::limits
