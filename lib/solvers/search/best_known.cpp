#include "lib/solvers/search/best_known.hpp"

#include <algorithm>

#include "lib/base/random.hpp"
#include "lib/bounds/makespan_bound.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/matching/interruptible.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/no_solution.hpp"
#include "lib/solvers/search/common/parameters.hpp"
#include "lib/solvers/search/common/routes.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::search {

BestKnown::BestKnown(const Task& task, const SolverOptions& options)
    : task_(&task), options_(&options), deadline_(options), progress_(options) {
  if (!options.start.empty()) {
    offer(options.start);
  }
}

base::Deadline BestKnown::stage(double fraction) const {
  const std::optional<double> left = deadline_.remaining();
  return base::Deadline(left ? std::optional(fraction * *left) : std::nullopt, options_->stop);
}

bool BestKnown::affords_covers() const {
  return !is_cover_too_slow_ &&
         task_->problem.from.size() + task_->problem.to.size() <=
             kFirstBounds.most_ends + kFirstBounds.most_ends_per_node * task_->costs.size();
}

void BestKnown::offer(std::vector<Path> paths, double age) {
  Solution solution = Solution::of(task_->costs, task_->problem, std::move(paths));
  if (!best_ || solution.cost < best_->cost) {
    best_ = std::move(solution);
    best_->seconds.to_best = std::max(deadline_.elapsed() - age, 0.0);
    progress_.report_cost(best_->cost);
  }
}

void BestKnown::raise_bound(Cost bound) {
  if (bound == kMissing) {
    throw solvers::no_way(*task_);
  }
  bound_ = std::max(bound_, bound);
  progress_.report_bound(bound_);
}

void BestKnown::raise_sum_bound(Cost bound) {
  sum_bound_ = std::max(sum_bound_, bound);
  raise_bound(bounds::objective_bound(*task_, sum_bound_));
}

void BestKnown::adopt_cover(bounds::Cover cover) {
  raise_sum_bound(cover.cost);
  cover_ = std::move(cover);
}

void BestKnown::find_first_bounds() {
  if (!cover_ && affords_covers()) {
    const base::Deadline deadline = stage(kFirstBounds.cover_share);
    const Matcher matcher = matching::interruptible(matching::matcher_of(*options_), deadline);
    try {
      std::optional<bounds::Cover> cover =
          bounds::first_cover(bounds::ReducedMetric(task_->costs, task_->problem),
                              {.matcher = &matcher, .threads = options_->threads});
      raise_bound(cover ? 0 : kMissing);
      add_work(cover->assignment.work);
      adopt_cover(std::move(*cover));
    } catch (const matching::MatchInterrupted&) {
      give_up_covers();
    }
  }
  if (!cover_) {
    raise_sum_bound(bounds::cheapest_departures(*task_, stage(kFirstBounds.cheapest_arcs_share)));
  }
  if (task_->problem.objective == Objective::kMakespan && !is_proved()) {
    raise_bound(bounds::makespan_bound(*task_, stage(kFirstBounds.makespan_share)));
  }
}

void BestKnown::search(std::optional<std::uint64_t> steps, const base::Deadline& deadline) {
  // Without a solution the search runs even past the deadline, for the sake of its greedy start.
  if (best_ && is_over()) {
    return;
  }
  std::optional<Solution> found =
      local_search(*task_, {.start = best_ ? &best_->paths : nullptr,
                            .cover = cover_ ? &*cover_ : nullptr,
                            .lower_bound = bound_,
                            .steps = steps,
                            .deadline = deadline,
                            .seed = base::Random(options_->seed).next() + searches_++,
                            .threads = options_->threads,
                            .progress = &progress_});
  if (found) {
    add_work(found->work);
    offer(std::move(found->paths), deadline.elapsed() - found->seconds.to_best.value_or(0));
  }
}

Solution BestKnown::finish() && {
  if (!best_) {
    throw solvers::no_way_found(task_->problem);
  }
  const Problem& problem = task_->problem;
  Solution solution =
      Solution::of(task_->costs, problem, paths_of(problem, routes_of(problem, best_->paths)));
  bounds::set_lower_bound(solution, problem, bound_);
  solution.cut_short = !solution.optimal && (options_->time_limit || deadline_.passed());
  solution.work = work_;
  solution.seconds.to_best = best_->seconds.to_best;
  progress_.report(solution.cost, solution.lower_bound);
  return solution;
}

}  // namespace katspp::search
