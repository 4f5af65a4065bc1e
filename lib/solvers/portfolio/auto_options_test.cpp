// `start` and `on_progress`, in `auto` and in the search that it shares with `local-search`.
#include <gtest/gtest.h>

#include <set>

#include "katspp/catalog.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/progress_log.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::portfolio {
namespace {

class SearchingSolver : public ::testing::TestWithParam<const char*> {
 protected:
  static Solution solve(const Task& task, const SolverOptions& options) {
    return Catalog().solver(GetParam()).solve(task, options);
  }

  /// Small instances of every form, for both objectives.
  static void for_each_feasible_task(
      const std::function<void(const Instance&, const Task&)>& test) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      SCOPED_TRACE(seed);
      const bool metric = seed % 2 == 0;
      const Instance instance = testing::small_instance(
          seed, 9, metric, seed % 3 == 0 ? Objective::kMakespan : Objective::kSum);
      if (const Task task{instance.costs, instance.problem, metric}; testing::optimum_by_dp(task)) {
        test(instance, task);
      }
    }
  }
};

TEST_P(SearchingSolver, KeepsAnOptimalStartWithOrWithoutTime) {
  for_each_feasible_task([](const Instance& instance, const Task& task) {
    const Solution optimum = exact::exact_dp_solver().solve(task, {});
    for (const std::optional<double> limit : {std::optional(0.0), std::optional<double>()}) {
      const Solution solution = solve(task, {.time_limit = limit, .start = optimum.paths});
      testing::expect_feasible(instance, solution);
      EXPECT_EQ(solution.cost, optimum.cost);
    }
  });
}

TEST_P(SearchingSolver, ReportsItsStartFirstAndImprovesOnIt) {
  const Instance instance = Instance::of(testing::plane_costs(1, 25, 30), Problem::between(0, 1));
  const Task task{instance.costs, instance.problem};
  const Solution start = search::greedy_solver().solve(task, {});
  testing::ProgressLog log;
  const Solution solution = solve(task, {.start = start.paths, .on_progress = log.callback()});
  log.expect_to_end_in(solution);
  EXPECT_EQ(log.calls().at(0).cost, start.cost);
  EXPECT_LT(solution.cost, start.cost);
}

TEST_P(SearchingSolver, ReportsProgressInEveryFormWithoutChangingTheResult) {
  for_each_feasible_task([](const Instance& instance, const Task& task) {
    testing::ProgressLog log;
    const Solution solution = solve(task, {.on_progress = log.callback()});
    testing::expect_feasible(instance, solution);
    log.expect_to_end_in(solution);
    EXPECT_EQ(solution.paths, solve(task, {}).paths);
  });
}

// The callback ends the run after more solutions than there are stages, so it must be called from
// inside the search.
TEST_P(SearchingSolver, ReportsFromTheThreadsOfARunningSearch) {
  constexpr std::size_t kSolutionsAwaited = 16;
  // Large enough to improve that often, however the threads take their turns.
  const CostMatrix costs = testing::plane_costs(2, 200, 30);
  const Problem problem{.k = 4, .from = {0}, .to = {0}, .objective = Objective::kMakespan};
  testing::ProgressLog log;
  std::set<Cost> costs_seen;
  std::atomic<bool> stop = false;
  const auto on_progress = [&, record = log.callback()](const SolverProgress& progress) {
    record(progress);
    if (progress.cost) {
      costs_seen.insert(*progress.cost);
    }
    stop = costs_seen.size() >= kSolutionsAwaited;
  };
  log.expect_to_end_in(
      solve({costs, problem},
            {.time_limit = 120, .threads = 3, .stop = &stop, .on_progress = on_progress}));
  EXPECT_TRUE(stop);
}

INSTANTIATE_TEST_SUITE_P(Both, SearchingSolver, ::testing::Values("auto", "local-search"));

}  // namespace
}  // namespace katspp::portfolio
