#include "lib/solvers/auto.hpp"

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/model/random.hpp"
#include "lib/solvers/bicriteria/bicriteria.hpp"
#include "lib/solvers/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact_dp/exact_dp.hpp"
#include "lib/solvers/local_search/interruptible.hpp"
#include "lib/solvers/local_search/local_search.hpp"
#include "lib/solvers/local_search/standing.hpp"
#include "lib/solvers/rooted_cycles.hpp"
#include "lib/solvers/solvers.hpp"
#include "lib/solvers/trace.hpp"
#include "lib/solvers/tree_doubling.hpp"
#include "lib/solvers/two_pair.hpp"

namespace katspp {
namespace {

/// The steps of exact-dp and branch-cut take about a nanosecond each.
constexpr double kExactStepsPerSecond = 1e9;
/// Below this, exact-dp is quicker than setting up a search.
constexpr double kInstantDpSteps = 2e6;
/// What exact-dp may take when there is no time limit.
constexpr double kAffordableDpSteps = 5e8;
/// Enough to prove most instances of some dozens of nodes, in a time that nobody minds.
constexpr std::uint64_t kLeastProofSteps = 300'000'000;
/// With less time than this for each arc, several stages would spend most of it on setting up.
constexpr double kSecondsAnArcForStages = 5e-7;

class Portfolio {
 public:
  Portfolio(const Task& task, const SolverOptions& options)
      : task_(&task), options_(&options), standing_(task, options) {}

  Solution solve() && {
    if (task_->metric) {
      run_paper_algorithms();
    }
    run_dp_within(kInstantDpSteps);
    if (!standing_.is_proved()) {
      standing_.find_first_bounds();
      search_and_prove();
    }
    Solution solution = std::move(standing_).finish();
    solution.guarantee = guarantee_ ? guarantee_ : factor_shown_by_bound(solution);
    return solution;
  }

 private:
  void run_paper_algorithms() {
    const Deadline deadline = standing_.stage(0.7);
    const Matcher matcher = interruptible(matcher_of(*options_), deadline);
    SolverOptions options{.matcher = &matcher, .threads = options_->threads};
    if (task_->problem.paired) {
      for (const Solver& solver :
           {tree_doubling_solver(), rooted_cycles_solver(), two_pair_solver()}) {
        run_paper_algorithm(solver, options);
      }
    }
    Trace trace;
    options.trace = &trace;
    run_paper_algorithm(bicriteria_solver(), options);
    if (!trace.bicriteria.iterations.empty()) {
      standing_.adopt_cover(std::move(trace.bicriteria.iterations.front().cover));
    }
  }

  void run_paper_algorithm(const Solver& solver, const SolverOptions& options) {
    if (!standing_.affords_covers() || refusal_of(solver, *task_, options)) {
      return;
    }
    try {
      Solution solution = solver.solve(*task_, options);
      if (solution.guarantee && (!guarantee_ || *solution.guarantee < *guarantee_)) {
        guarantee_ = solution.guarantee;
      }
      take(std::move(solution));
    } catch (const MatchInterrupted&) {
      standing_.give_up_covers();
    } catch (const NoSolutionFound&) {
      // The search may yet find one.
    }
  }

  /// If there was no time for Algorithm 1, the lower bound may still show that its factor holds.
  [[nodiscard]] std::optional<double> factor_shown_by_bound(const Solution& solution) const {
    if (!task_->metric || refusal_of(bicriteria_solver(), *task_, {})) {
      return std::nullopt;
    }
    const std::int64_t factor = bicriteria_factor(*task_, task_->problem.k + 1);
    const bool holds = solution.cost <= Int128{factor} * solution.lower_bound;
    return holds ? std::optional(static_cast<double>(factor)) : std::nullopt;
  }

  void take(Solution solution) {
    standing_.raise_bound(solution.lower_bound);
    standing_.add_work(solution.work);
    standing_.offer(std::move(solution.paths));
  }

  void run_dp_within(double most_steps) {
    if (standing_.is_over() || exact_dp_steps(*task_) > most_steps) {
      return;
    }
    try {
      take(exact_dp_solver().solve(
          *task_, {.time_limit = standing_.stage(0.8).remaining(), .stop = options_->stop}));
    } catch (const NoSolutionFound&) {
      // The time was up.
    }
  }

  /// For the makespan too it works on the sum, which gives a bound or shows that there is no way.
  void run_branch_cut(std::optional<std::uint64_t> steps, double fraction) {
    const std::optional<Solution>& best = standing_.best();
    if (standing_.is_over() || (best && is_sum_proved_)) {
      return;
    }
    Problem least_sum = task_->problem;
    least_sum.objective = Objective::kSum;
    const Deadline deadline = standing_.stage(fraction);
    BranchCutResult result = branch_cut({task_->costs, least_sum, task_->metric},
                                        {.start = best ? &best->paths : nullptr,
                                         .lower_bound = standing_.sum_bound(),
                                         .steps = steps,
                                         .deadline = deadline,
                                         .seed = options_->seed});
    standing_.raise_sum_bound(result.lower_bound);
    if (result.solution) {
      is_sum_proved_ = result.solution->optimal;
      standing_.add_work(result.solution->work);
      standing_.offer(std::move(result.solution->paths),
                      deadline.elapsed() - result.solution->seconds.to_best.value_or(0));
    }
  }

  void search_and_prove() {
    const std::uint64_t size = task_->costs.size();
    const std::uint64_t steps = default_search_steps(task_->costs.size());
    const bool can_prove = task_->problem.objective == Objective::kSum || task_->problem.k == 1;
    if (const std::optional<double> left = standing_.deadline().remaining();
        left && *left < kSecondsAnArcForStages * static_cast<double>(size * size)) {
      standing_.search(std::nullopt, standing_.stage(1));
      return;
    }
    standing_.search(steps / 10, standing_.stage(0.1));
    run_branch_cut(can_prove ? 4 * steps + kLeastProofSteps : steps, can_prove ? 0.2 : 0.05);
    const std::optional<double> left = standing_.deadline().remaining();
    run_dp_within(left ? 0.5 * *left * kExactStepsPerSecond : kAffordableDpSteps);
    if (!left) {
      standing_.search(steps - steps / 10, standing_.stage(1));
      return;
    }
    if (can_prove || !standing_.best()) {
      // After so many steps the search has seldom more to find, and a proof is worth more.
      standing_.search(5000 * size * size, standing_.stage(1));
      run_branch_cut(std::nullopt, 0.8);
    }
    standing_.search(std::nullopt, standing_.stage(1));
  }

  const Task* task_;
  const SolverOptions* options_;
  Standing standing_;
  std::optional<double> guarantee_;
  bool is_sum_proved_ = false;
};

}  // namespace

Solver auto_solver() {
  return {.name = "auto",
          .summary = "the paper's algorithm, improved by search and bounded by branch and cut",
          .solve = [](const Task& task, const SolverOptions& options) {
            return Portfolio(task, options).solve();
          }};
}

}  // namespace katspp
