// Every solver under limits, through `solve`, which validates the paths.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "katspp/solve.hpp"
#include "lib/solvers/run_solver.hpp"
#include "lib/testing/enumeration.hpp"
#include "lib/testing/line_costs.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::portfolio {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// Calls `test` on seeded instances that the enumeration can afford, with their optima.
template <typename Test>
void on_limited_instances(std::uint64_t count, int most_nodes, Test test) {
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_limited_instance(seed, most_nodes, seed % 2 == 0);
    if (instance.problem.k <= 5) {
      test(instance, testing::enumerated_optimum(instance));
    }
  }
}

/// Nothing unless the solver finds a solution. Whatever it claims must be true.
std::optional<Solution> sound_answer(const std::string& solver, const Instance& instance,
                                     const testing::EnumeratedOptimum& optimum) {
  try {
    const Solution solution = solve(instance, {.solver = solver});
    EXPECT_EQ(solution.least_k.has_value(), instance.problem.fewest);
    EXPECT_LE(solution.least_k.value_or(1), optimum.k);
    if (!instance.problem.fewest || std::ssize(solution.paths) == optimum.k) {
      EXPECT_LE(solution.lower_bound, optimum.cost);
      EXPECT_LE(static_cast<double>(solution.cost),
                solution.guarantee.value_or(1e18) * (static_cast<double>(optimum.cost) + 1e-9));
    }
    return solution;
  } catch (const Infeasible& error) {
    EXPECT_EQ(optimum.cost, kMissing) << error.what();
  } catch (const NoSolutionFound&) {
    // It claims nothing.
  }
  return std::nullopt;
}

bool takes(const Solver& solver, const Instance& instance) {
  return !solvers::refusal_of(
      solver, {instance.costs, instance.problem, !find_violation(instance.costs)}, {});
}

void expect_optimum(const std::string& solver, const Instance& instance,
                    const testing::EnumeratedOptimum& optimum) {
  SCOPED_TRACE(solver);
  if (optimum.cost == kMissing) {
    EXPECT_THROW(solve(instance, {.solver = solver}), Infeasible);
    return;
  }
  const Solution solution = solve(instance, {.solver = solver});
  EXPECT_EQ(solution.paths.size(), optimum.k);
  EXPECT_EQ(solution.cost, optimum.cost);
  EXPECT_TRUE(solution.optimal);
}

TEST(Limits, ExactSolversAndAutoAgreeWithEnumeration) {
  const Catalog catalog;
  int infeasible = 0;
  int fewest = 0;
  on_limited_instances(
      1500, 7, [&](const Instance& instance, const testing::EnumeratedOptimum& optimum) {
        infeasible += optimum.cost == kMissing ? 1 : 0;
        fewest += instance.problem.fewest && optimum.cost < kMissing && optimum.k > 1 ? 1 : 0;
        expect_optimum("auto", instance, optimum);
        expect_optimum("exact-dp", instance, optimum);
        if (takes(catalog.solver("branch-cut"), instance)) {
          expect_optimum("branch-cut", instance, optimum);
        }
      });
  EXPECT_GT(infeasible, 200);
  EXPECT_GT(fewest, 10);
}

TEST(Limits, AutoAgreesWithEnumerationOnTenNodes) {
  for (std::uint64_t seed = 0, tried = 0; tried < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_limited_instance(seed, 10, seed % 2 == 0);
    if (instance.costs.size() == 10 && instance.problem.k <= 3 && !instance.problem.is_plain()) {
      ++tried;
      expect_optimum("auto", instance, testing::enumerated_optimum(instance));
    }
  }
}

TEST(Limits, TheSearchIsSoundAndNearlyAlwaysOptimalOnTinyInstances) {
  int feasible = 0;
  int optimal = 0;
  on_limited_instances(
      600, 8, [&](const Instance& instance, const testing::EnumeratedOptimum& optimum) {
        const std::optional<Solution> solution = sound_answer("local-search", instance, optimum);
        feasible += optimum.cost < kMissing ? 1 : 0;
        optimal +=
            solution && solution->cost == optimum.cost && std::ssize(solution->paths) == optimum.k
                ? 1
                : 0;
      });
  EXPECT_GT(feasible, 250);
  EXPECT_GT(optimal, 0.97 * feasible);
}

TEST(Limits, EverySolverTakesServiceWhereverItTakesThePlainProblem) {
  const Catalog catalog;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plain = testing::small_instance(
        seed, 6, true, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    Instance instance = plain;
    base::Random random(seed);
    instance.problem.service.resize(instance.costs.size());
    std::ranges::generate(instance.problem.service,
                          [&] { return random.below(plain.costs.max_cost() + 2); });
    for (const Solver& solver : catalog.solvers()) {
      SCOPED_TRACE(solver.name);
      if (instance.problem.k <= 4 && takes(solver, plain)) {
        sound_answer(solver.name, instance, testing::enumerated_optimum(instance));
      }
    }
  }
}

TEST(Limits, AreRefusedByThePapersSolversAndByOnesThatDoNotAskForThem) {
  Instance instance = Instance::of(testing::line_costs(6), Problem::between(0, 5, 2));
  instance.problem.limits.min_stops = 1;
  EXPECT_THAT([&] { solve(instance, {.solver = "bicriteria"}); },
              ThrowsMessage<InputError>(HasSubstr(
                  "would void its theorem; these do: auto, exact-dp, branch-cut, local-search")));
  Catalog catalog;
  EXPECT_THROW(catalog.solver("bicriteria").solve({instance.costs, instance.problem, true}, {}),
               InputError);
  catalog.add(Solver{.name = "mine", .solve = catalog.solver("auto").solve});
  EXPECT_THAT([&] { solve(instance, {.solver = "mine"}, catalog); },
              ThrowsMessage<InputError>(HasSubstr("neither limits nor service")));
}

TEST(Limits, NameTheCauseWhenThereIsNoSolution) {
  Instance instance = Instance::of(testing::line_costs(8), {.k = 2});
  instance.decimals = 1;
  const auto expect_cause = [&](PathLimits limits, const std::string& cause) {
    instance.problem.limits = limits;
    EXPECT_THAT([&] { solve(instance); }, ThrowsMessage<Infeasible>(HasSubstr(cause)));
  };
  expect_cause({.max_stops = 3},
               "7 stops are too many for 2 paths of at most 3 stops; k must be at least 3");
  expect_cause({.min_stops = 4}, "7 stops cannot fill 2 paths of at least 4 stops");
  expect_cause({.min_stops = 3, .max_stops = 3}, "cannot be shared among paths of 3 to 3 stops");
  expect_cause({.max_length = 13},
               "node '7' is too far: a path through it takes at least 1.4, but max-length is 1.3");
  instance.problem.service.assign(8, 10);
  expect_cause({.max_length = 38},
               "the stops take longer than 2 paths may last; k must be at least 3");
  expect_cause({.max_length = 40}, "all nodes breaks a limit (k 2, max-length 4); -k fewest");
  instance.problem.to = {7};
  expect_cause({.max_travel = 6}, "from '0' to '7' takes at least 0.7, but max-travel is 0.6");
  instance.problem = {};
  instance.costs = {{0, 1, 1}, {1, 0, kMissing}, {1, kMissing, 0}};
  instance.nodes.resize(3);
  expect_cause({.max_stops = 9}, "needs a missing arc or breaks a limit");
}

// On a line, paths of Q stops are cheapest if each takes the Q farthest that are left.
TEST(Limits, TheSearchMeetsTheRadialBoundOnALine) {
  Instance instance =
      Instance::of(testing::line_costs(41), {.limits = {.max_stops = 10}, .fewest = true});
  const Solution solution = solve(instance);
  EXPECT_EQ(solution.least_k, 4);
  EXPECT_EQ(solution.cost, 2 * (40 + 30 + 20 + 10));
  EXPECT_TRUE(solution.optimal);
}

TEST(Limits, TheFewestPathsAreFoundAndProvedBeyondTheDp) {
  // The service alone fills 3 paths, and the travel then needs a fourth.
  Instance instance =
      Instance::of(testing::line_costs(31), {.limits = {.max_length = 1000}, .fewest = true});
  instance.problem.service.assign(31, 100);
  const Solution solution = solve(instance);
  EXPECT_EQ(solution.paths.size(), 4);
  EXPECT_EQ(solution.least_k, 4);
}

TEST(Limits, TheFewestPathsLeaveNoSalesmanIdle) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Instance instance = Instance::of(testing::plane_costs(seed, 26, 0),
                                     Problem::between(0, static_cast<Node>(seed % 2), 40));
    instance.problem.limits.max_length = 4000;
    const Solution crowd = solve(instance, {.solver = "local-search"});
    instance.problem.fewest = true;
    const Solution solution = solve(instance, {.options = {.time_limit = 0, .start = crowd.paths}});
    EXPECT_THAT(solution.paths, ::testing::Each(::testing::SizeIs(::testing::Gt(2))));
    EXPECT_LE(solution.lower_bound, solution.cost);
  }
}

TEST(Limits, AStartIsNeverWorsenedAndNoTimeStillGivesPathsThatFit) {
  Instance instance = Instance::of(testing::plane_costs(1, 61, 0),
                                   {.k = 6, .limits = {.min_stops = 10, .max_stops = 10}});
  const Solution good = solve(instance);
  EXPECT_GT(solve(instance, {.options = {.time_limit = 0}}).cost, good.cost);
  EXPECT_EQ(solve(instance, {.options = {.time_limit = 0, .start = good.paths}}).cost, good.cost);
  instance.problem.limits = {.min_stops = 1};
  EXPECT_EQ(solve(instance, {.options = {.time_limit = 0}}).paths.size(), 6);
}

}  // namespace
}  // namespace katspp::portfolio
