#include "lib/bounds/makespan_bound.hpp"

#include <gtest/gtest.h>

#include "lib/testing/search_instances.hpp"

namespace katspp::bounds {
namespace {

TEST(MakespanBound, FollowsShortestPathsOffAMetric) {
  const CostMatrix costs{{0, 1, 50}, {1, 0, 2}, {9, 2, 0}};
  const Problem problem{.k = 2, .objective = Objective::kMakespan};
  EXPECT_EQ(makespan_bound({costs, problem}), (1 + 2) + (2 + 1));
}

TEST(MakespanBound, SeesThatTwoSpokesOfAStarShareAPath) {
  const CostMatrix star{{0, 5, 5, 5}, {5, 0, 10, 10}, {5, 10, 0, 10}, {5, 10, 10, 0}};
  const Problem two{.k = 2, .objective = Objective::kMakespan};
  const Problem three{.k = 3, .objective = Objective::kMakespan};
  EXPECT_EQ(makespan_bound({star, two, true}), 20);
  EXPECT_EQ(makespan_bound({star, three, true}), 10);
}

TEST(MakespanBound, NeverExceedsTheOptimumEvenWithNoTime) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const bool metric = seed % 2 == 0;
    const Instance instance = testing::small_instance(seed, 8, metric, Objective::kMakespan);
    const Task task{instance.costs, instance.problem, metric};
    EXPECT_LE(makespan_bound(task), testing::optimum_by_dp(task).value_or(kMissing));
    EXPECT_LE(makespan_bound(task, base::Deadline(0.0)), makespan_bound(task));
  }
}

}  // namespace
}  // namespace katspp::bounds
