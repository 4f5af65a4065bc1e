#include "lib/solvers/exact/dp/exact_dp.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "katspp/error.hpp"
#include "lib/testing/enumeration.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/line_costs.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::exact {
namespace {

Solution solve_by_dp(const Instance& instance, const SolverOptions& options = {}) {
  return exact_dp_solver().solve({instance.costs, instance.problem}, options);
}

TEST(ExactDp, AgreesWithEnumerationOnEveryForm) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_instance(
        seed, 7, seed % 3 == 0, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    if (instance.problem.k > 6) {
      continue;
    }
    const Cost optimum = testing::enumerated_optimum(instance).cost;
    if (optimum == kMissing) {
      EXPECT_THROW(solve_by_dp(instance), Infeasible);
      ++infeasible;
    } else {
      testing::expect_optimum(instance, solve_by_dp(instance), optimum);
    }
  }
  EXPECT_GT(infeasible, 100);
}

TEST(ExactDp, TakesTheMostPathsInEveryForm) {
  Instance instance = Instance::of(testing::line_costs(12), Problem::between(0, 1, kMaxPaths));
  testing::expect_optimum(instance, solve_by_dp(instance), kMaxPaths + 20);

  // Half start at 0 and half at 5; half end at 5 and half at 1.
  Problem& problem = instance.problem;
  problem.from.assign(kMaxPaths, 0);
  problem.to.assign(kMaxPaths, 5);
  std::fill_n(problem.from.rbegin(), kMaxPaths / 2, 5);
  std::fill_n(problem.to.rbegin(), kMaxPaths / 2, 1);
  testing::expect_optimum(instance, solve_by_dp(instance), kMaxPaths / 2 + 12 + 6);
  problem.objective = Objective::kMakespan;
  testing::expect_optimum(instance, solve_by_dp(instance), 12);
  problem.paired = true;
  testing::expect_optimum(instance, solve_by_dp(instance), 16);
}

TEST(ExactDp, SolvesEighteenInnerNodes) {
  const Instance instance = Instance::of(testing::line_costs(19));
  testing::expect_optimum(instance, solve_by_dp(instance), 36);
}

TEST(ExactDp, RefusesTooManyNodesOrEnds) {
  const CostMatrix costs = testing::line_costs(40);
  const Solver solver = exact_dp_solver();
  EXPECT_EQ(solver.refusal({costs, Problem()}, {}), "it takes at most 20 inner nodes, not 39");
  EXPECT_TRUE(std::isinf(exact_dp_steps({costs, Problem()})));

  Problem depots{.k = 24, .from = {}};
  for (Node depot = 0; depot < depots.k; ++depot) {
    depots.from.push_back(depot);
  }
  EXPECT_EQ(solver.refusal({costs, depots}, {}), std::nullopt);
  depots.to = depots.from;
  EXPECT_NE(solver.refusal({costs, depots}, {}), std::nullopt);
  EXPECT_THROW(solver.solve({costs, depots}, {}), InputError);
}

TEST(ExactDp, StopsOnRequestWithoutClaimingInfeasibility) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(solve_by_dp(Instance::of(testing::line_costs(19)), {.stop = &stop}),
               NoSolutionFound);
}

}  // namespace
}  // namespace katspp::exact
