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

/// One limit on length, as a makespan that a problem without limits is to reach.
struct MakespanGoal {
  Problem problem;
  Cost limit = 0;
};

std::vector<MakespanGoal> goals_of(Problem problem) {
  problem.objective = Objective::kMakespan;
  const PathLimits limits = std::exchange(problem.limits, {});
  std::vector<MakespanGoal> goals;
  if (limits.max_length) {
    goals.push_back({problem, *limits.max_length});
  }
  if (limits.max_travel) {
    problem.service.clear();
    goals.push_back({problem, *limits.max_travel});
  }
  return goals;
}

SolverOptions options_of(const Stage& stage) {
  return {.matcher = stage.options.matcher,
          .time_limit = stage.deadline.remaining(),
          .threads = stage.options.threads,
          .stop = stage.options.stop};
}

bool has_first_bound_above(search::BestKnown& known, Cost most) {
  try {
    known.find_first_bounds();
  } catch (const Infeasible&) {
    return true;
  }
  return known.bound() > most;
}

/// Whether a bound shows that the goal cannot be reached.
bool is_out_of_reach(const Task& limited, const MakespanGoal& goal, const Stage& stage) {
  const model::PlainForm form({limited.costs, goal.problem, limited.metric});
  const Task task = form.task();
  const Cost most = form.plain_cost(goal.limit);
  const SolverOptions options = options_of(stage);
  search::BestKnown known(task, options);
  if (has_first_bound_above(known, most)) {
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

/// Runs the search with the stage's effort, and counts its work.
std::optional<Solution> search_in(const Stage& stage, const Task& task,
                                  search::SearchRequest request, Work& work) {
  request.steps = stage.steps(task);
  request.deadline = stage.deadline;
  request.seed = stage.options.seed + work.steps;
  request.threads = stage.options.threads;
  std::optional<Solution> found = search::local_search(task, request);
  work.steps += found ? found->work.steps : request.steps.value_or(0);
  return found;
}

/// Anneals the sum, with prices on the limits, until they are all kept.
std::optional<std::vector<Path>> repair_by_prices(const Task& task, const std::vector<Path>& paths,
                                                  const Stage& stage, Work& work) {
  Problem problem = task.problem;
  problem.objective = Objective::kSum;
  std::optional<Solution> found = search_in(stage, {task.costs, problem, task.metric},
                                            {.start = &paths, .lower_bound = kMissing}, work);
  return found ? std::optional(std::move(found->paths)) : std::nullopt;
}

/// Lowers the form's makespan until it stands for at most `limit`.
std::optional<std::vector<Path>> repair_by_balancing(const model::PlainForm& form, Cost limit,
                                                     const std::vector<Path>& paths,
                                                     const Stage& stage, Work& work) {
  const Task task = form.task();
  const Cost most = form.plain_cost(limit);
  const SolverOptions options = options_of(stage);
  search::BestKnown known(task, options);
  if (has_first_bound_above(known, most)) {
    return std::nullopt;
  }
  const std::vector<Path> start = form.plain_paths(paths);
  std::optional<Solution> found =
      search_in(stage, task, {.start = &start, .cover = known.cover(), .lower_bound = most}, work);
  return found && found->cost <= most ? std::optional(form.original_paths(std::move(found->paths)))
                                      : std::nullopt;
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
  std::vector<MakespanGoal> goals = goals_of(task.problem);
  const int stops = static_cast<int>(task.problem.inner_nodes(task.costs.size()).size());
  const PathLimits on_stops{.min_stops = task.problem.limits.min_stops,
                            .max_stops = task.problem.limits.max_stops};
  if (goals.size() != 1 || !model::PlainForm::keeps(on_stops, stops)) {
    return repair_by_prices(task, paths, stage, work);
  }
  const double share = kLimitParameters.pricing_share;
  if (auto repaired = repair_by_prices(task, paths, stage.part(share), work)) {
    return repaired;
  }
  MakespanGoal& goal = goals.front();
  goal.problem.limits = on_stops;
  return repair_by_balancing(model::PlainForm({task.costs, goal.problem, task.metric}), goal.limit,
                             paths, {stage.options, stage.deadline, (1 - share) * stage.share},
                             work);
}

bool is_refuted(const Task& task, const Stage& stage) {
  return std::ranges::any_of(goals_of(task.problem), [&](const MakespanGoal& goal) {
    return is_out_of_reach(task, goal, stage);
  });
}

}  // namespace katspp::limits
