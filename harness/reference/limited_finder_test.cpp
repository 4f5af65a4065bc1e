// The bounds that the reference has without its enumeration, against the enumeration.
#include <gtest/gtest.h>

#include <map>

#include "harness/reference/enumeration.hpp"
#include "harness/reference/finders.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::reference {
namespace {

TEST(LimitedReference, EnclosesTheOptimumByEveryMethod) {
  std::map<std::string, int> sources;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    const bool metric = seed % 5 != 0;
    const Instance instance = testing::small_limited_instance(seed, 8, metric);
    const Budget budget{.seconds = seed % 7 == 0 ? 0.03 : 1e-4};
    const bool fewest = instance.problem.fewest;
    const Reference found = (fewest ? find_fewest : find_limited)(instance, metric, budget);
    const FewestPaths best =
        fewest ? enumerate_fewest(instance) : FewestPaths{0, enumerate_optimum(instance)};
    EXPECT_EQ(found.fault, "") << seed;
    EXPECT_LE(found.bounds().lower, best.cost) << seed;
    EXPECT_GE(found.upper.value_or(kMissing), best.cost) << seed;
    EXPECT_TRUE(best.cost == kMissing || found.least_k <= best.k) << seed;
    ++sources[found.source];
  }
  for (const char* source : {"plain-form", "radial", "counting", "length"}) {
    EXPECT_GT(sources[source], 20) << source;
  }
}

/// Nodes 1 to 4 lie on a line, at these distances from the depot.
Instance on_a_line(PathLimits limits, int k) {
  const std::vector<Cost> distance = {0, 10, 7, 5, 1};
  CostMatrix costs(5);
  for (Node from = 0; from < 5; ++from) {
    for (Node to = 0; to < 5; ++to) {
      costs.set(from, to, from == to ? 0 : std::abs(distance[from] - distance[to]));
    }
  }
  return Instance::of(costs, {.k = k, .limits = limits, .service = std::vector<Cost>(5, 3)});
}

TEST(LimitedReference, KnowsTheRadialBoundAndWhatIsTooFar) {
  EXPECT_EQ(find_limited(on_a_line({.max_stops = 2}, 2), true, {}).lower, 20 + 10 + 4 * 3);
  EXPECT_TRUE(find_limited(on_a_line({.max_stops = 1}, 3), true, {}).infeasible);
  EXPECT_TRUE(find_limited(on_a_line({.min_stops = 2}, 3), true, {}).infeasible);
  EXPECT_TRUE(find_limited(on_a_line({.max_length = 22}, 4), true, {}).infeasible);
  EXPECT_FALSE(find_limited(on_a_line({.max_length = 23}, 4), true, {}).infeasible);
  EXPECT_TRUE(find_limited(on_a_line({.max_travel = 19}, 4), true, {}).infeasible);
  EXPECT_FALSE(find_limited(on_a_line({.max_travel = 20}, 1), true, {}).infeasible);
}

}  // namespace
}  // namespace katspp::reference
