#include "harness/reference/enumeration.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "katspp/solution.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::reference {
namespace {

/// `order` holds the inner nodes, with kAnyNode between one salesman's and the next one's.
Cost cost_of_order(const Instance& instance, const std::vector<Node>& order,
                   const std::vector<Node>& sinks) {
  const Problem& problem = instance.problem;
  Cost value = 0;
  auto next = order.begin();
  for (int i = 0; i < problem.k; ++i) {
    const auto end = std::find(next, order.end(), kAnyNode);
    Path path(next, end);
    const auto stops = std::ssize(path);
    Cost service = 0;
    for (const Node stop : path) {
      service += problem.service_at(stop);
    }
    next = end == order.end() ? end : end + 1;
    path.insert(path.begin(), problem.source(i));
    path.push_back(sinks[i]);
    std::erase(path, kAnyNode);
    const Cost travel = path_cost(instance.costs, path);
    const PathLimits& limits = problem.limits;
    if (stops < limits.min_stops || stops > limits.max_stops.value_or(kMaxNodes) ||
        travel > limits.max_travel.value_or(kMissing) ||
        travel + service > limits.max_length.value_or(2 * kMissing)) {
      return kMissing;
    }
    const Cost cost = add_costs(travel, service);
    value = problem.objective == Objective::kSum ? add_costs(value, cost) : std::max(value, cost);
  }
  return value;
}

Cost best_of_all_permutations(const Instance& instance) {
  const Problem& problem = instance.problem;
  std::vector<Node> order = problem.inner_nodes(instance.costs.size());
  order.insert(order.begin(), problem.k - 1, kAnyNode);
  std::vector<Node> sinks(problem.k);
  for (int i = 0; i < problem.k; ++i) {
    sinks[i] = problem.sink(i);
  }
  if (!problem.paired) {
    std::ranges::sort(sinks);
  }
  Cost best = kMissing;
  do {
    do {
      best = std::min(best, cost_of_order(instance, order, sinks));
    } while (std::ranges::next_permutation(order).found);
  } while (!problem.paired && std::ranges::next_permutation(sinks).found);
  return best;
}

TEST(Enumeration, AgreesWithAllPermutations) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = testing::small_instance(
        seed, 6, seed % 2 == 0, seed % 3 == 0 ? Objective::kMakespan : Objective::kSum);
    if (instance.problem.k <= 4) {
      const Cost optimum = best_of_all_permutations(instance);
      EXPECT_EQ(enumerate_optimum(instance), optimum) << "seed " << seed;
      infeasible += optimum == kMissing ? 1 : 0;
    }
  }
  EXPECT_GT(infeasible, 10);
}

FewestPaths fewest_of_all_permutations(Instance instance) {
  for (int k = 1; k <= instance.costs.size() + 1; ++k) {
    instance.problem = instance.problem.with_k(k);
    if (const Cost cost = best_of_all_permutations(instance); cost != kMissing) {
      return {k, cost};
    }
  }
  return {};
}

TEST(Enumeration, AgreesWithAllPermutationsUnderLimits) {
  int bound_by_limits = 0;
  int with_several_paths = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    const Instance instance = testing::small_limited_instance(seed, 5, seed % 5 != 0);
    if (instance.problem.fewest) {
      const FewestPaths expected = fewest_of_all_permutations(instance);
      const FewestPaths found = enumerate_fewest(instance);
      EXPECT_EQ(std::pair(found.k, found.cost), std::pair(expected.k, expected.cost)) << seed;
      with_several_paths += found.k > 1 ? 1 : 0;
    } else if (instance.problem.k <= 4) {
      const Cost optimum = best_of_all_permutations(instance);
      EXPECT_EQ(enumerate_optimum(instance), optimum) << "seed " << seed;
      Instance free = instance;
      free.problem.limits = {};
      bound_by_limits += optimum > enumerate_optimum(free) ? 1 : 0;
    }
  }
  EXPECT_GT(bound_by_limits, 50);
  EXPECT_GT(with_several_paths, 5);
}

TEST(Enumeration, RefusesWhatWouldNotFitInMemory) {
  EXPECT_LT(enumeration_steps(Instance::of(CostMatrix(12))), 1e6);
  EXPECT_TRUE(std::isinf(enumeration_steps(Instance::of(CostMatrix(33)))));
  EXPECT_TRUE(std::isinf(enumeration_steps(Instance::of(CostMatrix(2000)))));
}

}  // namespace
}  // namespace katspp::reference
