#include "lib/solvers/paper/bicriteria/bicriteria.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/solvers/paper/bicriteria/grafting.hpp"
#include "lib/solvers/paper/bicriteria/rounding.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/testing/line_costs.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::paper {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;

TEST(Bicriteria, VisitsEachInnerNodeOnceWithinItsPathCount) {
  int solved = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const bool metric = seed % 4 != 0;
    const Instance instance = testing::small_instance(seed, 24, metric);
    const Problem& problem = instance.problem;
    const int b = 1 + static_cast<int>(seed % 3);
    try {
      const Solution solution = solve_bicriteria({instance.costs, problem, metric}, {.b = b});
      std::vector<Node> visited;
      for (const Path& path : solution.paths) {
        visited.insert(visited.end(), path.begin() + (problem.from.empty() ? 0 : 1),
                       path.end() - (problem.to.empty() ? 0 : 1));
      }
      std::ranges::sort(visited);
      ASSERT_EQ(visited, problem.inner_nodes(instance.costs.size())) << seed;
      ASSERT_GE(solution.paths.size(), problem.k) << seed;
      ASSERT_LE(solution.paths.size(), problem.k + problem.k / b) << seed;
      ASSERT_EQ(solution.guarantee.has_value(), metric) << seed;
      ++solved;
    } catch (const Infeasible&) {
    } catch (const NoSolutionFound&) {
      ASSERT_FALSE(metric) << seed;
    }
  }
  EXPECT_GT(solved, 2000);
}

TEST(Bicriteria, TakesTheLargestKAndBInAFewCovers) {
  CostMatrix costs = testing::line_costs(9);
  const Problem problem = Problem::between(0, 8, kMaxPaths);
  Trace trace;
  const Solution solution = solve_bicriteria({costs, problem, true}, {.b = kMaxB, .trace = &trace});
  EXPECT_THAT(solution.paths, SizeIs(kMaxPaths));
  EXPECT_EQ(solution.cost, 8 * kMaxPaths);
  EXPECT_EQ(solution.guarantee, 3.0 * (kMaxB + 1));
  EXPECT_LE(trace.cover_node_sets().size(), 7);
}

TEST(Bicriteria, RejectsABOutsideItsRange) {
  const CostMatrix costs(3);
  EXPECT_THROW(solve_bicriteria({costs, {}, true}, {.b = 0}), InputError);
  EXPECT_THROW(solve_bicriteria({costs, {}, true}, {.b = kMaxB + 1}), InputError);
}

TEST(Bicriteria, LeavesNoFreePathEmptyWhileNodesRemain) {
  const CostMatrix costs(4);
  const Problem four{.k = 4, .from = {}, .to = {}};
  EXPECT_THAT(solve_bicriteria({costs, four, true}, {}).paths, ::testing::Each(SizeIs(1)));
  const Problem six{.k = 6, .from = {}, .to = {}};
  EXPECT_EQ(std::ranges::count(solve_bicriteria({costs, six, true}, {}).paths, Path()), 2);
}

TEST(Bicriteria, KeepsPairsThatShareAnEndAndRefusesOthers) {
  const CostMatrix costs = testing::line_costs(5);
  const Problem fan = Problem::of_pairs({{2, 4}, {2, 0}});
  EXPECT_THAT(solve_bicriteria({costs, fan, true}, {}).paths,
              ElementsAre(Path{2, 3, 4}, Path{2, 1, 0}));
  EXPECT_FALSE(bicriteria_solver().refusal({costs, fan, true}, {}));
  EXPECT_TRUE(bicriteria_solver().refusal({costs, Problem::of_pairs({{0, 1}, {2, 3}}), true}, {}));
}

TEST(Bicriteria, ReportsAMatcherWhoseAnswerIsNoAssignment) {
  const Matcher broken{"broken", "", [](const AssignmentProblem& problem, const MatchOptions&) {
                         return Assignment{.columns = std::vector<int>(problem.size(), 7)};
                       }};
  EXPECT_THROW(solve_bicriteria({testing::line_costs(4), {}, true}, {.matcher = &broken}),
               Unfinished);
}

/// Three inner nodes 0, 1, 2, with s = 3 and t = 4 in the input and in the reduced metric alike.
class Rounding : public ::testing::Test {
 protected:
  static constexpr Node kS = 3;
  static constexpr Node kT = 4;
  CostMatrix costs = CostMatrix(5);
  const Problem problem = Problem::between(kS, kT, 2);
  const std::vector<Node> inner = {0, 1, 2};
};

TEST_F(Rounding, UsesMoreThanKPathsWhereNoFewerCoverTheFlow) {
  const Flow parallel =
      flow_of({{kS, 0, 4}, {kS, 1, 4}, {kS, 2, 4}, {0, kT, 4}, {1, kT, 4}, {2, kT, 4}});
  const bounds::ReducedMetric metric(costs, problem);
  EXPECT_FALSE(round_flow(parallel, metric, inner, 2));
  EXPECT_THAT(paths_of(metric, round_flow(parallel, metric, inner, 4).value()),
              ElementsAre(Path{kS, 0, kT}, Path{kS, 1, kT}, Path{kS, 2, kT}));
}

TEST_F(Rounding, TakesTheCheapestPathCountAndTheFewestOnATie) {
  const Flow flow =
      flow_of({{kS, 0, 2}, {kS, 1, 1}, {kS, 2, 2}, {0, 1, 1}, {0, kT, 1}, {1, kT, 2}, {2, kT, 2}});
  const auto path_count = [&] {
    const bounds::ReducedMetric metric(costs, problem);
    return paths_of(metric, round_flow(flow, metric, inner, 4).value()).size();
  };
  EXPECT_EQ(path_count(), 2);
  costs.set(0, 1, 1);
  EXPECT_EQ(path_count(), 3);
  costs.set(0, 1, kMaxCost);
  costs.set(kS, 1, kMaxCost);
  EXPECT_EQ(path_count(), 2);
}

TEST_F(Rounding, NeedsLevellingFirst) {
  // Every path passes through node 0, so only one path could be had without Lemma 2.7.
  Flow flow = flow_of({{kS, 0, 4}, {0, 1, 2}, {0, 2, 2}, {1, kT, 2}, {2, kT, 2}});
  const bounds::ReducedMetric metric(costs, problem);
  EXPECT_FALSE(round_flow(flow, metric, inner, 2));
  level_flow(flow, metric, inner);
  EXPECT_THAT(paths_of(metric, round_flow(flow, metric, inner, 2).value()), SizeIs(2));
}

TEST(Flow, SubtractsEveryCycle) {
  Flow flow = flow_of({{0, 1, 3}, {1, 2, 3}, {2, 0, 2}, {2, 1, 1}, {2, 3, 5}});
  EXPECT_EQ(subtract_circulation(flow, 4), flow_of({{0, 1, 2}, {1, 2, 3}, {2, 0, 2}, {2, 1, 1}}));
  EXPECT_EQ(flow, flow_of({{0, 1, 1}, {2, 3, 5}}));
  EXPECT_THAT(subtract_circulation(flow, 4), IsEmpty());
}

TEST(Grafting, KeepsTheVisitThatCostsLeast) {
  // From 0 to 4 on a line. Reduced node i is input node i + 1, s is 3 and t is 4.
  const CostMatrix costs = testing::line_costs(5);
  const Problem problem = Problem::between(0, 4);
  const bounds::ReducedMetric metric(costs, problem);
  std::vector<Path> paths = {{3, 2, 4}};
  graft(paths, metric, flow_of({{2, 0, 1}, {0, 1, 1}, {1, 2, 1}}));
  EXPECT_THAT(paths, ElementsAre(Path{3, 0, 1, 2, 4}));
}

}  // namespace
}  // namespace katspp::paper
