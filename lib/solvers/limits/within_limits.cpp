#include "lib/solvers/limits/within_limits.hpp"

#include "lib/solvers/limits/feasibility.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/limits/obstacles.hpp"
#include "lib/solvers/no_solution.hpp"
#include "lib/solvers/search/best_known.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::limits {
namespace {

/// The paths, or their stops cut anew, if either keeps the limits.
std::optional<Solution> cut_to_limits(const Task& task, const std::vector<Path>& paths) {
  return search::local_search(task, {.start = &paths, .steps = 0});
}

std::vector<Path> greedy_paths(const Task& task) {
  return search::paths_of(task.problem, search::greedy_routes(task.costs, task.problem));
}

class LimitedRun {
 public:
  LimitedRun(const model::PlainForm& form, const SolverOptions& options,
             const solvers::SolveFunction& solve_plain)
      : form_(&form),
        task_(&form.original()),
        options_(&options),
        solve_plain_(&solve_plain),
        known_(*task_, options) {}

  Solution solve() && {
    known_.raise_bound(radial_bound(*task_, known_.stage(kLimitParameters.obstacle_share)));
    relax(kLimitParameters.relaxation_share);
    if (options_->time_limit && !known_.is_over() && is_plain_search_better()) {
      relax(kLimitParameters.loose_share);
    }
    if (!known_.best()) {
      find_first_solution();
    }
    if (known_.best()) {
      known_.search(std::nullopt, known_.stage(1));
    }
    return std::move(known_).finish();
  }

 private:
  void relax(double share) {
    SolverOptions options = *options_;
    options.time_limit = known_.stage(share).remaining();
    options.start = relaxed_;
    options.on_progress = {};
    try {
      Solution solution = solvers::solve_plain_form(*form_, *solve_plain_, options);
      known_.add_work(solution.work);
      raise_bound(solution.lower_bound);
      relaxed_ = std::move(solution.paths);
    } catch (const NoSolutionFound&) {
      // The annealing may yet avoid the missing arcs.
      return;
    }
    if (std::optional<Solution> cut = cut_to_limits(*task_, relaxed_)) {
      known_.offer(std::move(cut->paths));
    }
  }

  void raise_bound(Cost bound) {
    const Problem& problem = task_->problem;
    const Cost paths_in_bound = problem.objective == Objective::kSum ? problem.k : 1;
    if ((bound + paths_in_bound - 1) / paths_in_bound >
        problem.limits.max_length.value_or(kMissing)) {
      throw solvers::too_long_for_k();
    }
    known_.raise_bound(bound);
  }

  /// The relaxation's solution keeps the limits, or would if its makespan were lower.
  [[nodiscard]] bool is_plain_search_better() const {
    const Problem& problem = task_->problem;
    PathLimits limits = problem.limits;
    if (problem.objective == Objective::kMakespan) {
      limits.max_length.reset();
    }
    return !relaxed_.empty() &&
           std::ranges::all_of(search::routes_of(problem, relaxed_),
                               [&](const search::Route& route) {
                                 return model::LoadLimits(limits)
                                     .excess(search::load_of(task_->costs, problem, route))
                                     .none();
                               });
  }

  void find_first_solution() {
    const Stage whole{*options_, known_.stage(1)};
    if (is_refuted(*task_, whole.part(kLimitParameters.refutation_share))) {
      throw solvers::too_long_for_k();
    }
    Work work;
    if (auto paths =
            repair(*task_, relaxed_.empty() ? greedy_paths(*task_) : relaxed_, whole, work)) {
      known_.offer(std::move(*paths));
    }
    known_.add_work(work);
  }

  const model::PlainForm* form_;
  const Task* task_;
  const SolverOptions* options_;
  const solvers::SolveFunction* solve_plain_;
  search::BestKnown known_;
  /// Empty, or the best solution of the plain form.
  std::vector<Path> relaxed_;
};

}  // namespace

Solution solve_within_limits(const Task& task, const SolverOptions& options,
                             const solvers::SolveFunction& solve_plain) {
  const base::Deadline deadline(options);
  const model::PlainForm form(task);
  SolverOptions rest = options;
  // The plain solver's own start would leave salesmen idle, which might take it long to mend.
  if (form.is_exact() && task.problem.limits.min_stops > 0 && rest.start.empty()) {
    rest.start = cut_to_limits(task, greedy_paths(task)).value_or(Solution()).paths;
  }
  rest.time_limit = deadline.remaining();
  return form.is_exact() ? solvers::solve_plain_form(form, solve_plain, rest)
                         : LimitedRun(form, rest, solve_plain).solve();
}

}  // namespace katspp::limits
