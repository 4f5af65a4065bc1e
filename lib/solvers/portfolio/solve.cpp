#include "katspp/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/bounds/cover.hpp"
#include "lib/bounds/lp/lp_bound.hpp"
#include "lib/model/path_faults.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/limits/obstacles.hpp"
#include "lib/solvers/portfolio/metric_policy.hpp"
#include "lib/solvers/portfolio/reachability.hpp"
#include "lib/solvers/portfolio/walks.hpp"
#include "lib/solvers/run_solver.hpp"
#include "lib/solvers/unused_options.hpp"

namespace katspp {
namespace {

// The most that each phase takes of the time that is left, so that the solver keeps the rest.
constexpr double kTriangleTestShare = 1.0 / 3;
constexpr double kLpShare = 0.5;

constexpr std::string_view kCloseHint = "; --metric close, which lets a path pass a node again,";

base::Deadline share_of(const base::Deadline& whole, double share, const SolverOptions& options) {
  const std::optional<double> left = whole.remaining();
  return base::Deadline(left ? std::optional(*left * share) : std::nullopt, options.stop);
}

void tell(const SolveRequest& request, const std::string& sentence) {
  if (request.notice) {
    request.notice(sentence);
  }
}

void require_valid_request(const Instance& instance, const SolverOptions& options) {
  model::require_routing_instance(instance);
  if (options.b && (*options.b < 1 || *options.b > kMaxB)) {
    throw InputError(fmt::format("b is {}, but must be from 1 to {}", *options.b, kMaxB));
  }
}

void tell_unused_options(const Solver& solver, const SolveRequest& request) {
  for (const SolverOption option : solvers::unused_options(solver, request.options)) {
    std::string name(solvers::kSolverOptionNames.name(option));
    std::ranges::replace(name, '_', '-');
    const bool serves_triangle_test =
        (option == SolverOption::kThreads && request.metric != MetricPolicy::kTrust) ||
        (option == SolverOption::kTimeLimit && request.metric == MetricPolicy::kKeep);
    tell(request,
         fmt::format("{}{} has no effect on the solver '{}'{}", name.size() == 1 ? "-" : "--", name,
                     solver.name,
                     serves_triangle_test ? ", only on the work on the triangle inequality" : ""));
  }
}

/// The first way in which the paths fail to solve the task, whose costs may be the closure.
std::optional<std::string> first_fault(const Instance& instance, const Task& task,
                                       const std::vector<Path>& paths, int extra_paths) {
  const std::vector<std::string> faults =
      model::path_faults(instance, task, paths, model::most_paths(task.problem, extra_paths)).all();
  return faults.empty() ? std::nullopt : std::optional(faults.front());
}

void require_valid_start(const Instance& instance, const Task& task, const SolverOptions& options) {
  if (options.start.empty()) {
    return;
  }
  if (const std::optional<std::string> fault = first_fault(instance, task, options.start, 0)) {
    throw InputError("the start is no solution: " + *fault);
  }
}

/// The solver may be the user's own, so nothing that it says of its paths is taken on trust.
Solution validated_answer(const Instance& instance, const Solver& solver, const Task& task,
                          const SolverOptions& options) {
  Solution solution = solvers::run_solver(solver, task, options);
  const int extra_paths = solver.promise.extra_paths ? solver.promise.extra_paths(task, options)
                                                     : std::numeric_limits<int>::max();
  if (const auto fault = first_fault(instance, task, solution.paths, extra_paths)) {
    throw InvalidSolution(
        fmt::format("the solver '{}' returned no valid solution: {}", solver.name, *fault));
  }
  Solution measured = Solution::of(task.costs, task.problem, solution.paths);
  solution.path_costs = std::move(measured.path_costs);
  solution.cost = measured.cost;
  return solution;
}

/// The problem whose bounds the solution states.
Problem as_solved(const Problem& problem, const Solution& solution) {
  return problem.fewest ? problem.with_k(static_cast<int>(solution.paths.size())) : problem;
}

bool has_bound_above_cost(const Solution& solution, const Problem& problem) {
  return solution.lower_bound > solution.cost &&
         (problem.fewest || std::ssize(solution.paths) == problem.k ||
          solution.lower_bound >= kMissing);
}

void require_taker(const Solver& solver, const Task& task, const SolverOptions& options,
                   const Catalog& catalog) {
  const std::optional<std::string> reason = solvers::refusal_of(solver, task, options);
  if (!reason) {
    return;
  }
  std::vector<std::string> takers;
  for (const Solver& other : catalog.solvers()) {
    if (!solvers::refusal_of(other, task, options)) {
      takers.push_back(other.name);
    }
  }
  const bool takes_closure =
      !solvers::refusal_of(solver, {task.costs, task.problem, true}, options);
  throw InputError(fmt::format("the solver '{}' does not take this problem: {}{}; these do: {}",
                               solver.name, *reason, takes_closure ? " (see --metric close)" : "",
                               text::listed(takers)));
}

void require_reachable_nodes(const Task& task, const Instance& instance) {
  const auto cut_off = [&](portfolio::Passing passing) {
    return portfolio::find_cut_off_node(task.costs, task.problem, instance.nodes, passing);
  };
  if (const std::optional<std::string> proof = cut_off(portfolio::Passing::kInnerNodes)) {
    const std::optional<std::string> firmer = cut_off(portfolio::Passing::kAllNodes);
    throw Infeasible(firmer ? "no solution exists: " + *firmer
                            : fmt::format("no solution exists: {} without passing through a start "
                                          "or an end{} may help",
                                          *proof, kCloseHint));
  }
}

/// `least_travel` holds even with the pairs relaxed and without limits. The longest path has at
/// least a k-th of it and of the service.
void raise_lower_bound(Cost least_travel, const Task& task, Solution& solution) {
  Cost least_sum = least_travel;
  for (const Node stop : task.problem.inner_nodes(task.costs.size())) {
    least_sum += task.problem.service_at(stop);
  }
  const int share = task.problem.objective == Objective::kSum ? 1 : task.problem.k;
  solution.lower_bound = std::max(solution.lower_bound, (least_sum + share - 1) / share);
}

lp::LpBound solve_lp(const Task& task, const SolveRequest& request,
                     const base::Deadline& deadline) {
  const std::optional<lp::LpBound> lp =
      lp::lp_bound(bounds::ReducedMetric(task.costs, task.problem), deadline);
  if (!lp) {
    throw Infeasible("no solution exists: the missing arcs leave LP (1) without one");
  }
  if (!lp->solved) {
    tell(request, "LP (1) was not finished, so it raises the bound only in part");
  }
  if (!task.problem.is_plain()) {
    tell(request, "LP (1) has neither limits nor service");
  }
  return *lp;
}

Solution bound_and_solve(const Instance& instance, const Solver& solver, const Task& given,
                         const SolveRequest& request, const base::Deadline& deadline) {
  const base::Stopwatch watch;
  // For the fewest paths, the LP must wait until their number is known.
  const bool is_lp_last = request.lp_bound && given.problem.fewest;
  std::optional<lp::LpBound> lp;
  if (request.lp_bound && !is_lp_last) {
    lp = solve_lp(given, request, share_of(deadline, kLpShare, request.options));
  }
  SolverOptions options = request.options;
  options.time_limit = share_of(deadline, is_lp_last ? 1 - kLpShare : 1, options).remaining();
  const double head_start = watch.seconds();
  Solution solution = validated_answer(instance, solver, given, options);
  const Problem problem = as_solved(given.problem, solution);
  const Task task{given.costs, problem, given.metric};
  if (is_lp_last) {
    lp = solve_lp(task, request, deadline);
  }
  if (request.metric != MetricPolicy::kTrust && has_bound_above_cost(solution, task.problem)) {
    tell(request, fmt::format("'{}' states a lower bound above its own cost, so its bound and its "
                              "guarantee are dropped",
                              solver.name));
    solution.lower_bound = 0;
    solution.guarantee.reset();
  }
  if (lp) {
    raise_lower_bound(lp->safe_bound, task, solution);
    solution.lp = lp->solved ? std::optional(lp->value) : std::nullopt;
    solution.cut_short |= !lp->solved;
  }
  // For a solver that brings no bound of its own.
  if (solution.lower_bound == 0 && solution.cost > 0 && !deadline.passed()) {
    const std::optional<bounds::Cover> cover =
        bounds::first_cover(bounds::ReducedMetric(task.costs, task.problem), options);
    raise_lower_bound(cover ? cover->cost : 0, task, solution);
  }
  solution.seconds.solve = watch.seconds();
  if (solution.seconds.to_best) {
    *solution.seconds.to_best += head_start;
  }
  return solution;
}

/// What follows the solver's own reason for having no solution.
std::string failure_hint(const Instance& instance, const portfolio::PreparedCosts& prepared) {
  const Problem& problem = instance.problem;
  std::string hint;
  if (problem.limits.any()) {
    hint = fmt::format(" ({}{})", problem.fewest ? "" : fmt::format("k {}, ", problem.k),
                       limits::describe_limits(instance));
  }
  if (!problem.fewest && problem.from.size() <= 1 && problem.to.size() <= 1 &&
      (problem.limits.max_length || problem.limits.max_travel)) {
    hint += "; -k fewest finds how many paths it takes";
  }
  return prepared.metric || prepared.cut_short ? hint
                                               : fmt::format("{}{} may help", hint, kCloseHint);
}

Solution solve_under_policy(const Instance& instance, const SolveRequest& request,
                            const Catalog& catalog) {
  const SolverOptions& options = request.options;
  const base::Deadline deadline(options);
  const Solver& solver = catalog.solver(request.solver);
  require_valid_request(instance, options);

  const portfolio::PreparedCosts prepared = portfolio::prepare_costs(
      instance, request.metric, options.threads, share_of(deadline, kTriangleTestShare, options),
      request.notice, request.cancel);
  const double metric_seconds = deadline.elapsed();
  const Task task{prepared.closure ? *prepared.closure : instance.costs, instance.problem,
                  prepared.metric};
  require_taker(solver, task, options, catalog);
  require_valid_start(instance, task, options);
  require_reachable_nodes(task, instance);
  limits::require_no_obstacle(
      task, share_of(deadline, limits::kLimitParameters.obstacle_share, options), instance);

  Solution solution;
  try {
    solution = bound_and_solve(instance, solver, task, request, deadline);
  } catch (const Infeasible& error) {
    throw Infeasible(error.what() + failure_hint(instance, prepared));
  } catch (const NoSolutionFound& error) {
    throw NoSolutionFound(error.what() + failure_hint(instance, prepared));
  }

  const int k = as_solved(instance.problem, solution).k;
  if (instance.problem.fewest && solution.least_k.value_or(k + 1) > k) {
    solution.least_k = 1;
  }
  solution.optimal =
      std::ssize(solution.paths) == (instance.problem.fewest ? *solution.least_k : k) &&
      solution.cost == solution.lower_bound;
  solution.guarantee = task.metric ? solution.guarantee : std::nullopt;
  solution.cut_short |= prepared.cut_short;
  solution.seconds.metric = metric_seconds;
  if (std::ssize(solution.paths) > k) {
    tell(request, fmt::format("'{}' used {} paths instead of {}; the lower bound is for {}",
                              solver.name, solution.paths.size(), k, text::counted(k, "path")));
  }
  for (std::size_t i = 0; prepared.closure && i < solution.paths.size(); ++i) {
    solution.walks.push_back(
        portfolio::expand_to_walk(instance.costs, *prepared.closure, solution.paths[i]));
  }
  return solution;
}

}  // namespace

// A bound above the cost shows that trusted costs are no metric, and a proof of infeasibility may
// rest on that trust. In both cases the costs are solved again as `keep` would.
Solution solve(const Instance& instance, const SolveRequest& request, const Catalog& catalog) {
  tell_unused_options(catalog.solver(request.solver), request);
  if (request.metric != MetricPolicy::kTrust) {
    return solve_under_policy(instance, request, catalog);
  }
  const base::Deadline deadline(request.options);
  SolveRequest untrusting = request;
  untrusting.metric = MetricPolicy::kKeep;
  try {
    Solution solution = solve_under_policy(instance, request, catalog);
    if (!has_bound_above_cost(solution, instance.problem)) {
      return solution;
    }
  } catch (const Infeasible&) {
    // It is solved again below, without trusting the costs.
  }
  untrusting.options.time_limit = deadline.remaining();
  return solve_under_policy(instance, untrusting, catalog);
}

}  // namespace katspp
