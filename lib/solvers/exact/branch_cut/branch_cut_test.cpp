#include "lib/solvers/exact/branch_cut/branch_cut.hpp"

#include <gtest/gtest.h>

#include "katspp/error.hpp"
#include "lib/solvers/exact/branch_cut/tree_search.hpp"
#include "lib/solvers/path_order.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/optimum_by_dp.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::exact {
namespace {

Cost optimum_or_missing(const Instance& instance) {
  return testing::optimum_by_dp({instance.costs, instance.problem}).value_or(kMissing);
}

/// The tree alone, which must find the optimum as well as prove it. Returns its branches.
std::uint64_t expect_tree_finds_optimum(const Instance& instance) {
  const bounds::ReducedMetric metric(instance.costs, instance.problem);
  lp::Budget budget({}, std::nullopt);
  const TreeResult tree =
      search_tree(lp::Network(metric, instance.problem.paired), 0, kMissing, budget);
  const Cost optimum = optimum_or_missing(instance);
  EXPECT_EQ(tree.lower_bound, optimum);
  EXPECT_EQ(tree.paths.empty(), optimum == kMissing);
  if (!tree.paths.empty()) {
    const Solution solution = Solution::of(
        instance.costs, Objective::kSum, solvers::in_salesman_order(instance.problem, tree.paths));
    testing::expect_feasible(instance, solution);
    EXPECT_EQ(solution.cost, optimum);
  }
  return tree.branches;
}

/// Three pairs on 14 nodes, whose costs are `base` or twice that, plus a little.
Instance paired_instance(std::uint64_t seed, Cost base) {
  base::Random random(seed);
  CostMatrix costs(14);
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      const Cost level = base * random.between(1, 2);
      costs.set(from, to, from == to ? 0 : level + random.below(30));
    }
  }
  return Instance::of(std::move(costs), Problem::of_pairs({{0, 1}, {1, 2}, {3, 0}}));
}

TEST(BranchCut, AgreesWithTheDpOnEveryForm) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_instance(seed, 13, seed % 3 == 0);
    const Task task{instance.costs, instance.problem};
    if (const Cost optimum = optimum_or_missing(instance); optimum == kMissing) {
      EXPECT_THROW(branch_cut_solver().solve(task, {}), Infeasible);
    } else {
      testing::expect_optimum(instance, branch_cut_solver().solve(task, {}), optimum);
    }
  }
}

TEST(BranchCut, FindsTheOptimumWithoutAStart) {
  int branched = 0;
  for (std::uint64_t seed = 1000; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    branched += expect_tree_finds_optimum(testing::small_instance(seed, 14, seed % 3 == 0)) > 1;
  }
  EXPECT_GT(branched, 20);
}

TEST(BranchCut, TellsApartSolutionsThatDifferInTheLastDigitOfHugeCosts) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    expect_tree_finds_optimum(paired_instance(seed, kMaxCost / 2 - 30));
  }
}

TEST(BranchCut, BracketsTheOptimumUnderAnyWorkLimit) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Instance instance = paired_instance(seed, 10);
    const Task task{instance.costs, instance.problem};
    const Cost optimum = optimum_or_missing(instance);
    const Solution start = search::greedy_solver().solve(task, {});
    Solution best;
    for (std::uint64_t steps = 1; !best.optimal; steps *= 4) {
      best = branch_cut(task, {.start = &start.paths, .steps = steps}).solution.value();
      testing::expect_feasible(instance, best);
      EXPECT_LE(best.lower_bound, optimum);
      EXPECT_LE(best.cost, start.cost);
      EXPECT_FALSE(best.cut_short);
    }
    EXPECT_EQ(best.cost, optimum);
  }
}

TEST(BranchCut, ReturnsItsStartWhenStopped) {
  const Instance instance = paired_instance(1, 10);
  const Task task{instance.costs, instance.problem};
  const Solution start = search::greedy_solver().solve(task, {});
  const std::atomic<bool> stop = true;
  const Solution best =
      branch_cut(task, {.start = &start.paths, .deadline = base::Deadline(std::nullopt, &stop)})
          .solution.value();
  EXPECT_EQ(best.paths, start.paths);
  EXPECT_TRUE(best.cut_short);
  EXPECT_FALSE(best.optimal);
}

TEST(BranchCut, RefusesTheMakespan) {
  const CostMatrix costs(3);
  const Problem problem{.objective = Objective::kMakespan};
  EXPECT_EQ(branch_cut_solver().refusal({costs, problem}, {}), "it minimises only the sum");
  EXPECT_THROW(branch_cut({costs, problem}, {}), InputError);
}

}  // namespace
}  // namespace katspp::exact
