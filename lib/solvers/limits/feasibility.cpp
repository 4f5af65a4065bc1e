#include "lib/solvers/limits/feasibility.hpp"

#include <utility>

#include "katspp/error.hpp"
#include "lib/bounds/forest/forest_bound.hpp"
#include "lib/model/plain_form.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/search/best_known.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::limits {
namespace {

/// Whether a bound shows that the makespan of the problem, which has no limits, is above `limit`.
bool has_makespan_above(const Task& unlimited, Cost limit, const Stage& stage) {
  const model::PlainForm form(unlimited);
  const Task task = form.task();
  const Cost most = form.plain_cost(limit);
  const SolverOptions options{.matcher = stage.options.matcher,
                              .time_limit = stage.deadline.remaining(),
                              .threads = stage.options.threads,
                              .stop = stage.options.stop};
  search::BestKnown known(task, options);
  try {
    known.find_first_bounds();
  } catch (const Infeasible&) {
    return true;
  }
  if (known.bound() > most) {
    return true;
  }
  const double size = task.costs.size();
  bounds::Effort effort(stage.deadline,
                        kLimitParameters.refutation_steps_per_arc * size * size +
                            static_cast<double>(search::default_search_steps(task)));
  const std::optional<bounds::ForestProof> forest =
      bounds::forest_bound(task, {.cover = known.cover(), .upper = most + 1}, effort);
  return forest && forest->claimed > most;
}

}  // namespace

Stage Stage::part(double fraction) const {
  const std::optional<double> left = deadline.remaining();
  return {options,
          base::Deadline(left ? std::optional(fraction * *left) : std::nullopt, options.stop),
          fraction * share};
}

std::optional<std::uint64_t> Stage::steps(const Task& task) const {
  if (deadline.remaining()) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(share *
                                    static_cast<double>(search::default_search_steps(task)));
}

std::optional<std::vector<Path>> repair(const Task& task, const std::vector<Path>& paths,
                                        const Stage& stage, Work& work) {
  // Prices on a low sum lead to feasibility sooner than a search for the makespan does.
  Problem problem = task.problem;
  problem.objective = Objective::kSum;
  const std::optional<std::uint64_t> steps = stage.steps(task);
  std::optional<Solution> found = search::local_search(
      {task.costs, problem, task.metric}, {.start = &paths,
                                           .lower_bound = kMissing,  // Any solution will do.
                                           .steps = steps,
                                           .deadline = stage.deadline,
                                           .seed = stage.options.seed + work.steps,
                                           .threads = stage.options.threads});
  work.steps += found ? found->work.steps : steps.value_or(0);
  return found ? std::optional(std::move(found->paths)) : std::nullopt;
}

bool is_refuted(const Task& task, const Stage& stage) {
  Problem problem = task.problem;
  problem.objective = Objective::kMakespan;
  const PathLimits limits = std::exchange(problem.limits, {});
  const Task unlimited{task.costs, problem, task.metric};
  if (limits.max_length && has_makespan_above(unlimited, *limits.max_length, stage)) {
    return true;
  }
  problem.service.clear();
  return limits.max_travel && has_makespan_above(unlimited, *limits.max_travel, stage);
}

}  // namespace katspp::limits
