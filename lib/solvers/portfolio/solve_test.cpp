#include "katspp/solve.hpp"

#include "katspp/metric.hpp"
#include "lib/solvers/portfolio/reachability.hpp"
#include "lib/solvers/portfolio/walks.hpp"
#include "lib/testing/optimum_by_dp.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// Cheap only by way of node 0.
Instance hub_instance() {
  return Instance::of({{0, 1, 1, 1}, {1, 0, 50, 50}, {1, 50, 0, 50}, {1, 50, 50, 0}});
}

template <typename Expected>
std::string failure_of(const Instance& instance, const SolveRequest& request,
                       const Catalog& catalog = Catalog()) {
  try {
    solve(instance, request, catalog);
  } catch (const Expected& error) {
    return error.what();
  }
  return "no failure";
}

TEST(Solve, MetricPolicies) {
  std::string notices;
  SolveRequest request{.solver = "exact-dp",
                       .notice = [&](const std::string& sentence) { notices += sentence; }};
  const Solution kept = solve(hub_instance(), request);
  EXPECT_EQ(kept.cost, 102);
  EXPECT_TRUE(kept.optimal && !kept.guarantee && kept.walks.empty());
  EXPECT_THAT(notices, HasSubstr("from '1' to '2' costs 50, but by way of '0' it costs 2"));

  notices.clear();
  request.metric = MetricPolicy::kClose;
  const Solution closed = solve(hub_instance(), request);
  EXPECT_EQ(closed.cost, 6);
  EXPECT_EQ(closed.walks.at(0).size(), 7U);
  request.metric = MetricPolicy::kTrust;
  EXPECT_TRUE(solve(hub_instance(), request).guarantee);
  EXPECT_EQ(notices, "");
  request.metric = MetricPolicy::kRequire;
  EXPECT_THAT(failure_of<InputError>(hub_instance(), request), HasSubstr("by way of '0'"));
}

TEST(Solve, MisplacedTrustGivesNoBoundAboveTheCostAndNoFalseInfeasibility) {
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = testing::small_instance(
        seed, 7, false, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    if (testing::optimum_by_dp({instance.costs, instance.problem})) {
      const Solution solution = solve(instance, {.metric = MetricPolicy::kTrust});
      EXPECT_LE(solution.lower_bound, solution.cost) << seed;
    }
  }
}

TEST(Solve, AnUnfinishedTriangleTestGivesNoGuarantee) {
  std::string notices;
  const std::atomic<bool> stop = true;
  const Solution solution =
      solve(Instance::of(CostMatrix(300)),
            {.solver = "bicriteria",
             .options = {.stop = &stop},
             .notice = [&](const std::string& sentence) { notices += sentence; }});
  EXPECT_TRUE(solution.cut_short && !solution.guarantee);
  EXPECT_THAT(notices, HasSubstr("--metric trust"));
}

TEST(Solve, WalksUseArcsOfTheInputAtTheSameCost) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const CostMatrix costs = small_instance(seed, 12, false).costs;
    const CostMatrix closure = metric_closure(costs);
    for (Node to = 0; to < costs.size(); ++to) {
      if (closure(0, to) != kMissing) {
        const Path walk = portfolio::expand_to_walk(costs, closure, {0, to});
        ASSERT_EQ(path_cost(costs, walk), closure(0, to)) << seed;
        ASSERT_TRUE(walk.front() == 0 && walk.back() == to) << seed;
      }
    }
  }
}

TEST(Solve, BoundsAreValidForEveryFormAndObjective) {
  int raised = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Instance instance = small_instance(
        seed, 8, seed % 3 == 0, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    try {
      const Solution cover = solve(instance, {.solver = "greedy"});
      const Solution lp = solve(instance, {.solver = "greedy", .lp_bound = true});
      ASSERT_LE(cover.lower_bound, lp.lower_bound) << seed;
      ASSERT_LE(lp.lower_bound, testing::optimum_by_dp({instance.costs, instance.problem})) << seed;
      ASSERT_EQ(lp.optimal, lp.cost == lp.lower_bound) << seed;
      ASSERT_TRUE(lp.lp && !cover.lp) << seed;
      raised += cover.lower_bound > 0 && lp.lower_bound > cover.lower_bound ? 1 : 0;
    } catch (const Infeasible&) {
      ASSERT_FALSE(testing::optimum_by_dp({instance.costs, instance.problem})) << seed;
    } catch (const NoSolutionFound& error) {
      ASSERT_THAT(error.what(), Not(HasSubstr("no solution exists"))) << seed;
    }
  }
  EXPECT_GT(raised, 5);
}

TEST(Solve, ACutOffNodeProvesInfeasibility) {
  int proofs = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const Instance instance = small_instance(seed, 6, false);
    const auto proves = [&](portfolio::Passing passing) {
      return portfolio::find_cut_off_node(instance.costs, instance.problem, instance.nodes,
                                          passing);
    };
    if (proves(portfolio::Passing::kInnerNodes)) {
      ++proofs;
      ASSERT_FALSE(testing::optimum_by_dp({instance.costs, instance.problem})) << seed;
    }
    if (proves(portfolio::Passing::kAllNodes)) {
      ASSERT_FALSE(testing::optimum_by_dp({metric_closure(instance.costs), instance.problem}))
          << seed;
    }
  }
  EXPECT_GT(proofs, 100);
}

TEST(Solve, InfeasibilityNamesANodeAndWhatMayHelp) {
  const auto failure = [](const std::string& text, const Problem& problem = {}) {
    Instance instance = read_text(text).instance;
    instance.problem = problem;
    return failure_of<Infeasible>(instance, {.solver = "exact-dp"});
  };
  EXPECT_EQ(failure("A,0,1,inf\nB,1,0,inf\nC,1,1,0"),
            "no solution exists: node 'C' cannot be reached from 'A'");
  EXPECT_EQ(failure("A,0,1,1\nB,inf,0,inf\nC,1,1,0"),
            "no solution exists: node 'B' cannot be left towards 'A'");
  const std::string star = "0,1,1\n1,0,inf\n1,inf,0";
  EXPECT_THAT(failure(star), HasSubstr("--metric close"));
  EXPECT_THAT(failure(star, Problem::between(1, 0)),
              HasSubstr("'2' cannot be reached from '1' without passing through"));
}

TEST(Solve, ARefusalNamesTheSolversThatTakeTheProblem) {
  const std::string message = failure_of<InputError>(hub_instance(), {.solver = "two-pair"});
  EXPECT_THAT(message, HasSubstr("two pairs"));
  EXPECT_THAT(message, HasSubstr("exact-dp"));
}

TEST(Solve, MoreThanKPathsAreNeverOptimal) {
  Catalog catalog;
  catalog.add(Solver{.name = "spare", .solve = [](const Task& task, const SolverOptions&) {
                       return Solution::of(task.costs, Objective::kSum, {{0, 1, 0}, {0, 2, 0}});
                     }});
  std::string notices;
  const Solution solution = solve(
      Instance::of(CostMatrix(3)),
      {.solver = "spare", .notice = [&](const std::string& sentence) { notices += sentence; }},
      catalog);
  EXPECT_EQ(solution.cost, solution.lower_bound);
  EXPECT_FALSE(solution.optimal);
  EXPECT_THAT(notices, HasSubstr("used 2 paths instead of 1"));
}

}  // namespace
}  // namespace katspp::testing
