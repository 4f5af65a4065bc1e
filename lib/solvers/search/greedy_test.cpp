#include "lib/solvers/search/greedy.hpp"

#include <gtest/gtest.h>

#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::search {
namespace {

TEST(Greedy, GoesToTheNearestNodeEvenWhenThatIsDear) {
  const CostMatrix costs{{0, 1, 2, 9}, {1, 0, 5, 3}, {50, 2, 0, 2}, {2, 2, 4, 0}};
  const Problem round_trip;
  const Solution solution = greedy_solver().solve({costs, round_trip}, {});
  EXPECT_EQ(solution.paths, std::vector<Path>({{0, 1, 3, 2, 0}}));
  EXPECT_EQ(solution.cost, 1 + 3 + 4 + 50);
  EXPECT_FALSE(solution.guarantee);
}

TEST(Greedy, SharesTheNodesOnlyForTheMakespan) {
  const CostMatrix costs{{0, 5, 5}, {5, 0, 1}, {5, 1, 0}};
  const Problem sum{.k = 2};
  const Problem makespan{.k = 2, .objective = Objective::kMakespan};
  EXPECT_EQ(greedy_solver().solve({costs, sum}, {}).path_costs, std::vector<Cost>({11, 0}));
  EXPECT_EQ(greedy_solver().solve({costs, makespan}, {}).path_costs, std::vector<Cost>({10, 10}));
}

TEST(Greedy, DoesNotCallADeadEndInfeasible) {
  const CostMatrix costs{{0, 1, 2}, {1, 0, kMissing}, {1, 1, 0}};
  EXPECT_THROW(greedy_solver().solve({costs, Problem()}, {}), NoSolutionFound);
}

TEST(Greedy, SolvesEveryFormWhenNoArcIsMissing) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    const int size = random.between(1, 20);
    const Objective objective = seed % 2 == 0 ? Objective::kSum : Objective::kMakespan;
    const Instance instance = Instance::of(testing::plane_costs(seed, size, 500),
                                           model::corner_problem(random, size, objective));
    testing::expect_feasible(instance,
                             greedy_solver().solve({instance.costs, instance.problem}, {}));
  }
}

}  // namespace
}  // namespace katspp::search
