#include "lib/solvers/search/local_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "katspp/error.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::search {
namespace {

using testing::expect_feasible;

class LocalSearchObjective : public ::testing::TestWithParam<Objective> {};

TEST_P(LocalSearchObjective, FindsTheOptimumOfSmallInstancesOfEveryForm) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const bool metric = seed % 2 == 0;
    const Instance instance = testing::small_instance(seed, 10, metric, GetParam());
    const Task task{instance.costs, instance.problem, metric};
    const std::optional<Cost> optimum = testing::optimum_by_dp(task);
    if (!optimum) {
      EXPECT_THROW(local_search_solver().solve(task, {}), Error);
      continue;
    }
    const Solution solution = local_search_solver().solve(task, {.seed = seed});
    expect_feasible(instance, solution);
    EXPECT_LE(solution.lower_bound, *optimum);
    EXPECT_FALSE(solution.cut_short);
    const SearchRequest longer{
        .start = &solution.paths, .lower_bound = *optimum, .steps = 20'000'000};
    EXPECT_EQ(local_search(task, longer).value().cost, *optimum);
  }
}

TEST_P(LocalSearchObjective, NeverReturnsWorseThanItsStart) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_instance(seed, 60, false, GetParam());
    const Task task{instance.costs, instance.problem};
    std::optional<Solution> start = local_search(task, {.steps = 0});
    for (const std::uint64_t steps : {300'000, 3'000, 0}) {
      const std::optional<Solution> found = local_search(
          task, {.start = start ? &start->paths : nullptr, .steps = steps, .seed = seed});
      if (start) {
        ASSERT_TRUE(found);
        expect_feasible(instance, *found);
        EXPECT_LE(found->cost, start->cost);
      }
      start = found;
    }
  }
}

TEST_P(LocalSearchObjective, GivesTheSamePathsWhateverTheThreads) {
  const CostMatrix costs = testing::plane_costs(1, 80, 30);
  const Problem problem{.k = 2, .objective = GetParam()};
  const auto paths_with = [&](int threads) {
    return local_search({costs, problem}, {.steps = 8'000'000, .threads = threads}).value().paths;
  };
  EXPECT_EQ(paths_with(1), paths_with(3));
}

INSTANTIATE_TEST_SUITE_P(Both, LocalSearchObjective,
                         ::testing::Values(Objective::kSum, Objective::kMakespan));

// Each arc of a lattice costs at least 10, and with an even side there are tours and
// corner-to-corner paths of such arcs alone.
TEST(LocalSearch, FindsTheShortestWayThroughALattice) {
  constexpr int kSide = 14;
  CostMatrix costs(kSide * kSide);
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      const int steps = std::abs(from / kSide - to / kSide) + std::abs(from % kSide - to % kSide);
      costs.set(from, to, 10 * steps);
    }
  }
  for (const Node sink : {0, kSide - 1}) {
    const Problem problem = Problem::between(0, sink);
    const Cost optimum = 10 * (costs.size() - (sink == 0 ? 0 : 1));
    EXPECT_EQ(local_search({costs, problem}, {.lower_bound = optimum}).value().cost, optimum);
  }
}

TEST(LocalSearch, FindsATourHiddenInASparseGraph) {
  constexpr int kSize = 300;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    std::vector<Node> hidden(kSize);
    std::iota(hidden.begin(), hidden.end(), 0);
    random.shuffle(hidden);
    CostMatrix costs(kSize, std::vector(std::size_t{kSize} * kSize, kMissingEntry<std::int32_t>));
    for (int i = 0; i < kSize; ++i) {
      for (const Node to : {hidden[i], hidden[(i + 1) % kSize], random.below(kSize)}) {
        costs.set(hidden[i], to, 0);
        costs.set(to, hidden[i], seed % 2 == 0 ? 0 : costs(to, hidden[i]));
      }
    }
    const Instance instance = Instance::of(std::move(costs));
    expect_feasible(instance, local_search_solver().solve({instance.costs, instance.problem}, {}));
  }
}

TEST(LocalSearch, TakesAsManyPathsAsTheModelAllows) {
  Instance instance = Instance::of(testing::plane_costs(2, 12, 30));
  instance.problem = {.k = kMaxPaths, .to = {1}};
  expect_feasible(instance, local_search_solver().solve({instance.costs, instance.problem}, {}));

  base::Random random(3);
  for (std::vector<Node>* ends : {&instance.problem.from, &instance.problem.to}) {
    ends->resize(kMaxPaths);
    std::ranges::generate(*ends, [&] { return random.below(4); });
  }
  instance.problem.paired = true;
  expect_feasible(instance, local_search_solver().solve({instance.costs, instance.problem}, {}));
}

}  // namespace
}  // namespace katspp::search
