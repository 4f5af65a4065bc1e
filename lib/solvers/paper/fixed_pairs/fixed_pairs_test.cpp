// two-pair, tree-doubling and rooted-cycles on cases small enough to follow.
#include <gmock/gmock.h>

#include "katspp/error.hpp"
#include "lib/solvers/paper/fixed_pairs/rooted_cycles.hpp"
#include "lib/solvers/paper/fixed_pairs/tree_doubling.hpp"
#include "lib/solvers/paper/fixed_pairs/two_pair.hpp"
#include "lib/testing/line_costs.hpp"

namespace katspp::paper {
namespace {

TEST(TwoPair, UncrossesPathsThatEndAtEachOthersSinks) {
  // Each source lies beside the other's sink, so both must travel the whole line.
  const CostMatrix costs = testing::points_on_a_line({0, 1, 2, 100, 101, 102});
  const Problem problem = Problem::of_pairs({{0, 5}, {3, 2}});
  const Solution solution = two_pair_solver().solve({costs, problem, true}, {});
  EXPECT_EQ(solution.cost, 102 + 98);
  EXPECT_EQ(solution.paths[0].back(), 5);
  EXPECT_EQ(solution.paths[1].back(), 2);
  EXPECT_EQ(solution.guarantee, 4 * 3 + 1);
}

TEST(TwoPair, ProvesThatCrossedPathsAreAllThereIs) {
  constexpr Cost kNo = kMissing;
  const CostMatrix costs = {
      {0, kNo, kNo, 1}, {kNo, 0, 1, kNo}, {kNo, kNo, 0, kNo}, {kNo, kNo, kNo, 0}};
  const Problem problem = Problem::of_pairs({{0, 2}, {1, 3}});
  EXPECT_THROW(two_pair_solver().solve({costs, problem, true}, {}), Infeasible);
}

TEST(TreeDoubling, GivesTheTreeOfASharedEndToOneSalesman) {
  const CostMatrix costs = testing::points_on_a_line({0, -1, -3, 10, 12});
  const Problem problem = Problem::between(0, 3, 2);
  const Solution solution = tree_doubling_solver().solve({costs, problem, true}, {});
  EXPECT_THAT(solution.paths, ::testing::ElementsAre(Path{0, 1, 2, 4, 3}, Path{0, 3}));
  EXPECT_EQ(solution.lower_bound, 20);
}

TEST(RootedCycles, JoinsClustersOverSeveralRounds) {
  const CostMatrix costs = testing::points_on_a_line({0, 10, 11, 20, 21, 1000, 1001});
  const Problem problem = Problem::of_pairs({{0, 0}, {5, 5}});
  const Solution solution = rooted_cycles_solver().solve({costs, problem, true}, {});
  EXPECT_THAT(solution.paths[0], ::testing::UnorderedElementsAre(0, 1, 2, 3, 4, 0));
  EXPECT_EQ(solution.paths[1], (Path{5, 6, 5}));
  EXPECT_EQ(solution.guarantee, 3);
  EXPECT_GT(solution.work.covers, 1);
}

TEST(FixedPairs, EachSolverTakesOnlyItsOwnProblems) {
  const CostMatrix symmetric = testing::points_on_a_line({0, 1, 2, 3});
  const auto takers = [&](const CostMatrix& costs, const Problem& problem) {
    std::string names;
    for (const Solver& solver :
         {two_pair_solver(), tree_doubling_solver(), rooted_cycles_solver()}) {
      names += solver.refusal({costs, problem, true}, {}) ? "" : solver.name + " ";
    }
    return names;
  };
  EXPECT_EQ(takers(symmetric, Problem::of_pairs({{0, 1}, {2, 3}})), "two-pair tree-doubling ");
  EXPECT_EQ(takers(symmetric, Problem::between(1, 1, 3)), "tree-doubling rooted-cycles ");
  EXPECT_EQ(takers(symmetric, {.k = 2, .from = {0}, .to = {1, 2}}), "tree-doubling ");
  EXPECT_EQ(takers(symmetric, {.k = 2, .from = {0, 1}, .to = {0, 1}}), "");
  EXPECT_EQ(takers(symmetric, {.to = {}}), "");
  EXPECT_EQ(takers(symmetric, {.objective = Objective::kMakespan}), "");
  EXPECT_EQ(takers({{0, 1}, {2, 0}}, Problem::of_pairs({{0, 1}, {1, 0}, {0, 0}})), "");
}

}  // namespace
}  // namespace katspp::paper
