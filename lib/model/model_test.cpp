#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "katspp/error.hpp"
#include "katspp/solution.hpp"
#include "lib/base/random.hpp"

namespace katspp::model {
namespace {

TEST(FormatCost, PlacesTheDecimalPointExactly) {
  EXPECT_EQ(format_cost(1200, 0), "1200");
  EXPECT_EQ(format_cost(1200, 2), "12");
  EXPECT_EQ(format_cost(1250, 2), "12.5");
  EXPECT_EQ(format_cost(7, 3), "0.007");
  EXPECT_EQ(format_cost(0, 3), "0");
  EXPECT_EQ(format_cost(-70, 2), "-0.7");
  EXPECT_EQ(format_cost(1'999'999'999'999'999'999, 1), "199999999999999999.9");
}

TEST(CostMatrix, WidensOnlyWhenItMustAndKeepsMissingArcsMissing) {
  constexpr Cost kEdge = kMissingEntry<std::int32_t>;
  CostMatrix costs{{0, kMissing}, {kEdge - 1, 0}};
  EXPECT_TRUE(costs.is_narrow());
  costs.set(1, 0, kEdge);
  EXPECT_FALSE(costs.is_narrow());
  EXPECT_EQ(costs(1, 0), kEdge);
  EXPECT_EQ(costs(0, 1), kMissing);
  EXPECT_EQ(costs.max_cost(), kEdge);
  EXPECT_TRUE(CostMatrix(2, std::vector<Cost>{0, kMissing, 5, 0}).is_narrow());
}

TEST(CostMatrix, RefusesWhatIsBeyondTheLimits) {
  EXPECT_THROW(CostMatrix(kMaxNodes + 1), InputError);
  EXPECT_THROW(CostMatrix(1).set(0, 0, kMaxCost + 1), InputError);
  EXPECT_THROW(CostMatrix(1, std::vector<Cost>{-1}), InputError);
  EXPECT_THROW(CostMatrix(2, std::vector<Cost>{0}), InputError);
  EXPECT_THROW((CostMatrix{{0, 1}, {0}}), InputError);
}

TEST(Problem, KnowsItsInnerNodesAndRefusesIllFormedEnds) {
  EXPECT_THAT(Problem::of_pairs({{0, 3}, {3, 1}}).inner_nodes(5), ::testing::ElementsAre(2, 4));
  EXPECT_NO_THROW((Problem{.k = 2, .from = {}, .to = {0, 0}}).validate(1));
  EXPECT_THROW((Problem{.k = 3, .from = {0, 1}}).validate(2), InputError);
  EXPECT_THROW((Problem{.k = 2, .paired = true}).validate(2), InputError);
  EXPECT_THROW(Problem::between(0, 2).validate(2), InputError);
  EXPECT_THROW(Problem::between(0, 1, 0).validate(2), InputError);
}

TEST(Solution, SumsOrTakesTheLongestAndRefusesMissingArcs) {
  const CostMatrix costs{{0, 1, 5}, {kMissing, 0, 2}, {7, 7, 0}};
  EXPECT_EQ(Solution::of(costs, Objective::kSum, {{0, 1, 2}, {0, 2}}).cost, 8);
  EXPECT_EQ(Solution::of(costs, Objective::kMakespan, {{0, 1, 2}, {0, 2}}).cost, 5);
  EXPECT_THROW(Solution::of(costs, Objective::kSum, {{1, 0, 2}}), NoSolutionFound);
}

// The first outputs of the reference implementation, splitmix64.c, for the seed 1234567.
TEST(Random, IsSplitMix64) {
  base::Random random(1234567);
  EXPECT_EQ(random.next(), 6457827717110365317U);
  EXPECT_EQ(random.next(), 3203168211198807973U);
}

}  // namespace
}  // namespace katspp::model
