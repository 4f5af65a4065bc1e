#include "lib/solvers/portfolio/auto.hpp"

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/base/int128.hpp"
#include "lib/matching/interruptible.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/solvers/limits/taking_limits.hpp"
#include "lib/solvers/paper/bicriteria/bicriteria.hpp"
#include "lib/solvers/paper/fixed_pairs/rooted_cycles.hpp"
#include "lib/solvers/paper/fixed_pairs/tree_doubling.hpp"
#include "lib/solvers/paper/fixed_pairs/two_pair.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/portfolio/auto_parameters.hpp"
#include "lib/solvers/portfolio/further_bounds.hpp"
#include "lib/solvers/run_solver.hpp"
#include "lib/solvers/search/best_known.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::portfolio {
namespace {

double affordable_dp_steps(std::optional<double> seconds) {
  return seconds ? kAutoParameters.dp_planned_share * *seconds * kAutoParameters.dp_steps_per_second
                 : kAutoParameters.affordable_dp_steps;
}

class Portfolio {
 public:
  Portfolio(const Task& task, const SolverOptions& options)
      : task_(&task), options_(&options), best_known_(task, options) {}

  Solution solve() && {
    if (task_->metric) {
      run_paper_algorithms();
    }
    run_dp_within(kAutoParameters.instant_dp_steps);
    if (!best_known_.is_proved()) {
      best_known_.find_first_bounds();
      search_and_prove();
    }
    Solution solution = std::move(best_known_).finish();
    solution.guarantee = guarantee_ ? guarantee_ : factor_shown_by_bound(solution);
    return solution;
  }

 private:
  void run_paper_algorithms() {
    const base::Deadline deadline = best_known_.stage(kAutoParameters.paper_share);
    const Matcher matcher = matching::interruptible(matching::matcher_of(*options_), deadline);
    SolverOptions options{.matcher = &matcher, .threads = options_->threads};
    if (task_->problem.paired) {
      for (const Solver& solver : {paper::tree_doubling_solver(), paper::rooted_cycles_solver(),
                                   paper::two_pair_solver()}) {
        run_paper_algorithm(solver, options);
      }
    }
    Trace trace;
    options.trace = &trace;
    run_paper_algorithm(paper::bicriteria_solver(), options);
    if (!trace.bicriteria.iterations.empty()) {
      best_known_.adopt_cover(std::move(trace.bicriteria.iterations.front().cover));
    }
  }

  void run_paper_algorithm(const Solver& solver, const SolverOptions& options) {
    if (!best_known_.affords_covers() || solvers::refusal_of(solver, *task_, options)) {
      return;
    }
    try {
      Solution solution = solver.solve(*task_, options);
      if (solution.guarantee && (!guarantee_ || *solution.guarantee < *guarantee_)) {
        guarantee_ = solution.guarantee;
      }
      adopt(std::move(solution));
    } catch (const matching::MatchInterrupted&) {
      best_known_.give_up_covers();
    } catch (const NoSolutionFound&) {
      // The search may yet find one.
    }
  }

  /// If there was no time for Algorithm 1, the lower bound may still show that its factor holds.
  [[nodiscard]] std::optional<double> factor_shown_by_bound(const Solution& solution) const {
    if (!task_->metric || solvers::refusal_of(paper::bicriteria_solver(), *task_, {})) {
      return std::nullopt;
    }
    const std::int64_t factor = paper::bicriteria_factor(*task_, task_->problem.k + 1);
    const bool holds = solution.cost <= base::Int128{factor} * solution.lower_bound;
    return holds ? std::optional(static_cast<double>(factor)) : std::nullopt;
  }

  void adopt(Solution solution) {
    best_known_.raise_bound(solution.lower_bound);
    best_known_.add_work(solution.work);
    best_known_.offer(std::move(solution.paths));
  }

  void run_dp_within(double most_steps) {
    if (best_known_.is_over() ||
        exact::exact_dp_steps(*task_) > std::min(most_steps, exact::kMostDpSteps)) {
      return;
    }
    try {
      adopt(exact::exact_dp_solver().solve(
          *task_, {.time_limit = best_known_.stage(kAutoParameters.dp_share).remaining(),
                   .stop = options_->stop}));
    } catch (const NoSolutionFound&) {
      // The time was up.
    }
  }

  /// Minimises the sum whatever the objective. For the makespan that gives a bound, or proves that
  /// there is no solution.
  void run_branch_cut(std::optional<std::uint64_t> steps, double fraction) {
    const std::optional<Solution>& best = best_known_.best();
    if (best_known_.is_over() || (best && is_sum_proved_)) {
      return;
    }
    const bool is_sum = task_->problem.objective == Objective::kSum;
    Problem least_sum = task_->problem;
    least_sum.objective = Objective::kSum;
    const base::Deadline deadline = best_known_.stage(fraction);
    exact::BranchCutResult result =
        exact::branch_cut({task_->costs, least_sum, task_->metric},
                          {.start = best ? &best->paths : nullptr,
                           .lower_bound = best_known_.sum_bound(),
                           .steps = steps,
                           .deadline = deadline,
                           .seed = options_->seed,
                           .trace = options_->trace,
                           .progress = is_sum ? &best_known_.progress() : nullptr});
    best_known_.raise_sum_bound(result.lower_bound);
    if (result.solution) {
      is_sum_proved_ = result.solution->optimal;
      best_known_.add_work(result.solution->work);
      best_known_.offer(std::move(result.solution->paths),
                        deadline.elapsed() - result.solution->seconds.to_best.value_or(0));
    }
  }

  [[nodiscard]] bool can_prove() const {
    return task_->problem.objective == Objective::kSum || task_->problem.k == 1;
  }

  [[nodiscard]] std::uint64_t first_proof_steps() const {
    return kAutoParameters.proof_steps_per_search_step *
               search::default_search_steps(task_->costs.size()) +
           kAutoParameters.least_proof_steps;
  }

  [[nodiscard]] bool is_lp_too_slow() const {
    const double size = task_->costs.size();
    const double needed = kAutoParameters.lp_steps_per_arc * size * size;
    const std::optional<double> left =
        best_known_.stage(kAutoParameters.first_proof_share).remaining();
    return needed > static_cast<double>(first_proof_steps()) ||
           (left && needed > *left * kAutoParameters.lp_steps_per_second);
  }

  /// Runs forests and insertion, unless an exact method can do better. Returns whether they leave
  /// nothing to a turn of branch-cut, which also finds solutions and keeps distinct ends apart.
  bool run_further_bounds() {
    if (best_known_.is_over() ||
        exact::exact_dp_steps(*task_) <= affordable_dp_steps(best_known_.deadline().remaining()) ||
        (can_prove() && !is_lp_too_slow())) {
      return false;
    }
    const std::optional<Solution>& best = best_known_.best();
    const bool has_alike_ends =
        solvers::all_alike(task_->problem.from) && solvers::all_alike(task_->problem.to);
    const double share = kAutoParameters.further_bounds_share -
                         (has_alike_ends ? 0 : kAutoParameters.sum_bound_share);
    const int size = task_->costs.size();
    const std::optional<Cost> bound =
        further_bound(*task_, {.lower = best_known_.bound(),
                               .upper = best ? best->cost : kMissing,
                               .cover = best_known_.cover(),
                               .deadline = best_known_.stage(share),
                               .steps = static_cast<double>(search::default_search_steps(size)) +
                                        kAutoParameters.least_further_bound_steps +
                                        kAutoParameters.further_bound_steps_per_arc * size * size,
                               .trace = options_->trace});
    best_known_.raise_bound(bound.value_or(0));
    return bound && best && has_alike_ends;
  }

  /// Takes one turn at the lower bound, by the methods that suit the task.
  void run_bounds() {
    if (run_further_bounds()) {
      return;
    }
    if (can_prove()) {
      run_branch_cut(first_proof_steps(), kAutoParameters.first_proof_share);
    } else {
      run_branch_cut(search::default_search_steps(task_->costs.size()),
                     kAutoParameters.sum_bound_share);
    }
  }

  void search_and_prove() {
    const std::uint64_t size = task_->costs.size();
    const std::uint64_t steps = search::default_search_steps(task_->costs.size());
    if (const std::optional<double> left = best_known_.deadline().remaining();
        left && *left < kAutoParameters.least_seconds_per_arc * static_cast<double>(size * size)) {
      run_further_bounds();
      best_known_.search(std::nullopt, best_known_.stage(1));
      return;
    }
    const std::uint64_t short_steps = steps / kAutoParameters.short_search_divisor;
    best_known_.search(short_steps, best_known_.stage(kAutoParameters.short_search_share));
    run_bounds();
    run_dp_within(affordable_dp_steps(best_known_.deadline().remaining()));
    const std::optional<double> left = best_known_.deadline().remaining();
    if (!left) {
      best_known_.search(steps - short_steps, best_known_.stage(1));
      return;
    }
    if (can_prove() || !best_known_.best()) {
      best_known_.search(kAutoParameters.long_search_steps_per_arc * size * size,
                         best_known_.stage(1));
      run_branch_cut(std::nullopt, kAutoParameters.second_proof_share);
    }
    best_known_.search(std::nullopt, best_known_.stage(1));
  }

  const Task* task_;
  const SolverOptions* options_;
  search::BestKnown best_known_;
  std::optional<double> guarantee_;
  bool is_sum_proved_ = false;
};

/// The optimum under limits, if exact-dp finds it in good time.
std::optional<Solution> limited_optimum(const Task& task, const SolverOptions& options) {
  const double steps =
      std::max(affordable_dp_steps(options.time_limit), kAutoParameters.instant_dp_steps);
  if (!task.problem.limits.any() ||
      exact::exact_dp_steps(task) > std::min(steps, exact::kMostDpSteps)) {
    return std::nullopt;
  }
  const std::optional<double> seconds =
      options.time_limit ? std::optional(kAutoParameters.dp_share * *options.time_limit)
                         : std::nullopt;
  solvers::ProgressReporter progress(options);
  try {
    Solution solution =
        exact::exact_dp_solver().solve(task, {.time_limit = seconds, .stop = options.stop});
    progress.report(solution.cost, solution.lower_bound);
    return solution;
  } catch (const NoSolutionFound&) {
    return std::nullopt;
  }
}

}  // namespace

Solver auto_solver() {
  using enum SolverOption;
  Solver solver = {
      .name = "auto",
      .summary = "the paper's algorithm, improved by search and bounded by branch and cut",
      .solve = [](const Task& task,
                  const SolverOptions& options) { return Portfolio(task, options).solve(); },
      .promise = {.extra_paths = no_extra_paths},
      .options_used = std::vector<SolverOption>{kMatcher, kTimeLimit, kSeed, kThreads, kStart}};
  solver = limits::taking_limits(std::move(solver));
  solver.solve = [search = std::move(solver.solve)](const Task& task,
                                                    const SolverOptions& options) {
    const base::Deadline deadline(options);
    if (std::optional<Solution> optimum = limited_optimum(task, options)) {
      return std::move(*optimum);
    }
    SolverOptions rest = options;
    rest.time_limit = deadline.remaining();
    return search(task, rest);
  };
  return solver;
}

}  // namespace katspp::portfolio
