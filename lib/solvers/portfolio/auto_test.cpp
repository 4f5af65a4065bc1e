#include "lib/solvers/portfolio/auto.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "lib/matching/interruptible.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/solvers/paper/bicriteria/bicriteria.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::portfolio {
namespace {

TEST(Auto, ProvesSmallInstancesOfEveryFormOptimalOrInfeasible) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const bool metric = seed % 2 == 0;
    const Instance instance =
        testing::small_instance(seed, seed % 10 < 2 ? 16 : 9, metric,
                                seed % 3 == 0 ? Objective::kMakespan : Objective::kSum);
    const Task task{instance.costs, instance.problem, metric};
    if (const std::optional<Cost> optimum = testing::optimum_by_dp(task)) {
      testing::expect_optimum(instance, auto_solver().solve(task, {}), *optimum);
    } else {
      EXPECT_THROW(auto_solver().solve(task, {}), Infeasible);
    }
  }
}

TEST(Auto, KeepsTheBestFactorThatApplies) {
  const CostMatrix symmetric = testing::plane_costs(1, 12, 0);
  CostMatrix uphill = symmetric;
  for (Node from = 1; from < uphill.size(); ++from) {
    uphill.set(from, 0, symmetric(from, 0) + 1);
  }
  const auto factor = [](const CostMatrix& costs, const Problem& problem, bool metric = true) {
    return auto_solver().solve({costs, problem, metric}, {}).guarantee;
  };
  const Problem common = Problem::between(0, 1, 2);
  const Problem three_pairs = Problem::of_pairs({{0, 1}, {2, 3}, {4, 5}});
  // (b + 1)·floor(log2 12) with b = k + 1.
  EXPECT_EQ(factor(uphill, common), 12);
  EXPECT_EQ(factor(uphill, common, false), std::nullopt);
  EXPECT_EQ(factor(symmetric, three_pairs), 3);
  EXPECT_EQ(factor(uphill, three_pairs), std::nullopt);
  EXPECT_EQ(exact::exact_dp_solver().solve({uphill, three_pairs, true}, {}).guarantee,
            std::nullopt);
  // floor(log2(12 − 2)) + 1, which beats that of two-pair.
  EXPECT_EQ(factor(uphill, Problem::of_pairs({{0, 0}, {1, 1}})), 4);
}

TEST(Auto, ImprovesOnAlgorithmOneAndRepeatsItself) {
  const Instance instance = Instance::of(testing::plane_costs(2, 60, 0), Problem::between(0, 1, 3));
  const Task task{instance.costs, instance.problem, true};
  const Solution paper = paper::bicriteria_solver().solve(task, {});
  const Solution solution = auto_solver().solve(task, {});
  testing::expect_feasible(instance, solution);
  EXPECT_LT(solution.cost, paper.cost);
  EXPECT_GT(solution.lower_bound, paper.lower_bound);
  EXPECT_FALSE(solution.cut_short);
  EXPECT_TRUE(solution.seconds.to_best);
  EXPECT_EQ(auto_solver().solve(task, {.threads = 2}).paths, solution.paths);
}

TEST(Auto, HasASolutionWhenStoppedBeforeItBegins) {
  const Instance instance = Instance::of(testing::plane_costs(3, 300, 0));
  const std::atomic<bool> stop = true;
  for (const SolverOptions& options :
       {SolverOptions{.stop = &stop}, SolverOptions{.time_limit = 0}}) {
    const Solution solution =
        auto_solver().solve({instance.costs, instance.problem, true}, options);
    testing::expect_feasible(instance, solution);
    EXPECT_TRUE(solution.cut_short);
    EXPECT_FALSE(solution.guarantee);
    EXPECT_EQ(solution.work.steps, 0);
  }
}

TEST(Auto, ShowsTheFactorByItsBoundWhenAlgorithmOneIsInterrupted) {
  const Matcher too_slow{
      .match = [](const AssignmentProblem&, const MatchOptions&) -> std::optional<Assignment> {
        throw matching::MatchInterrupted();
      }};
  const Instance instance = Instance::of(testing::plane_costs(4, 30, 0), Problem::between(0, 1));
  const Task task{instance.costs, instance.problem, true};
  const Solution solution = auto_solver().solve(task, {.matcher = &too_slow});
  testing::expect_feasible(instance, solution);
  EXPECT_EQ(solution.guarantee, paper::bicriteria_solver().solve(task, {}).guarantee);
}

TEST(Auto, LeavesNoPathEmptyWhileThereAreNodesToShare) {
  const CostMatrix zeros(6);
  for (const int k : {4, 6, 9}) {
    const Problem problem{.k = k, .from = {}, .to = {}};
    const Solution solution = auto_solver().solve({zeros, problem, true}, {});
    EXPECT_EQ(std::ranges::count(solution.paths, Path()), std::max(k - 6, 0));
  }
}

}  // namespace
}  // namespace katspp::portfolio
