#include "lib/solvers/limits/feasibility.hpp"

#include "katspp/error.hpp"
#include "lib/bounds/forest/forest_bound.hpp"
#include "lib/model/plain_form.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/search/best_known.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::limits {
namespace {

/// A limit on the length or on the travel, as one on a makespan.
struct MakespanLimit {
  Problem problem;
  Cost most = 0;
};

std::vector<MakespanLimit> makespan_limits(const Problem& limited) {
  Problem problem = limited;
  problem.objective = Objective::kMakespan;
  problem.limits = {};
  std::vector<MakespanLimit> limits;
  if (limited.limits.max_length) {
    limits.push_back({problem, *limited.limits.max_length});
  }
  if (limited.limits.max_travel) {
    problem.service.clear();
    limits.push_back({problem, *limited.limits.max_travel});
  }
  return limits;
}

/// Searches until the objective is at most `enough`.
std::optional<std::vector<Path>> search_until(const Task& task, const std::vector<Path>& start,
                                              Cost enough, const Stage& stage, Work& work) {
  const std::optional<std::uint64_t> steps = stage.steps(task);
  std::optional<Solution> found =
      search::local_search(task, {.start = &start,
                                  .lower_bound = enough,
                                  .steps = steps,
                                  .deadline = stage.deadline,
                                  .seed = stage.options.seed + work.steps,
                                  .threads = stage.options.threads});
  work.steps += found ? found->work.steps : steps.value_or(1);
  return found ? std::optional(std::move(found->paths)) : std::nullopt;
}

bool has_bound_above(const Task& task, Cost most, const Stage& stage) {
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
  bounds::Effort effort(stage.deadline, kLimitParameters.refutation_steps_per_arc * size * size);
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
  // The penalties on a low sum lead to feasibility sooner than a target for the makespan does.
  Problem problem = task.problem;
  problem.objective = Objective::kSum;
  const auto anneal = [&](const std::vector<Path>& start, double share) {
    return search_until({task.costs, problem, task.metric}, start, kMissing, stage.part(share),
                        work);
  };
  if (auto found = anneal(paths, kLimitParameters.repair_share)) {
    return found;
  }
  const std::vector<MakespanLimit> limits = makespan_limits(problem);
  if (limits.empty() || stage.deadline.passed()) {
    return anneal(paths, 1);
  }
  const model::PlainForm form({task.costs, limits[0].problem, task.metric});
  const auto balanced =
      search_until(form.task(), form.plain_paths(paths), form.plain_cost(limits[0].most),
                   stage.part(kLimitParameters.balancing_share), work);
  return anneal(balanced ? form.original_paths(*balanced) : paths, 1);
}

bool is_refuted(const Task& task, const Stage& stage) {
  return std::ranges::any_of(makespan_limits(task.problem), [&](const MakespanLimit& limit) {
    const model::PlainForm form({task.costs, limit.problem, task.metric});
    return has_bound_above(form.task(), form.plain_cost(limit.most), stage);
  });
}

}  // namespace katspp::limits
