#include "lib/bounds/lp/lp_bound.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <coin/ClpSimplex.hpp>
#include <numeric>

#include "lib/bounds/lp/pricing.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::lp {
namespace {

/// LP(W) as the paper writes it, with every arc and every cut.
std::optional<double> literal_lp(const bounds::ReducedMetric& metric, std::vector<Node> nodes) {
  const auto count = static_cast<int>(nodes.size());
  nodes.insert(nodes.end(), {metric.sink(), metric.source()});
  const int side = count + 2;
  const int sets = 1 << (count + 1);
  ClpSimplex lp;
  lp.setLogLevel(0);
  // The rows: out-degrees, in-degrees, and the entries into each set without s.
  lp.resize(2 * side + sets, 0);
  for (int node = 0; node < side; ++node) {
    const double out = node < count ? 1 : (node - count) * metric.k();
    const double in = node < count ? 1 : metric.k() - out;
    lp.setRowBounds(node, out, out);
    lp.setRowBounds(side + node, in, in);
  }
  for (int set = 1; set < sets; ++set) {
    lp.setRowLower(2 * side + set, 1);
  }
  const double unit = 1 + static_cast<double>(metric.original_costs().max_cost()) / 1e6;
  for (int arc = 0; arc < side * side; ++arc) {
    const int from = arc / side;
    const int to = arc % side;
    const Cost cost = metric(nodes[from], nodes[to]);
    std::vector<int> rows = {from, side + to};
    for (int set = 1; set < sets; ++set) {
      if ((set >> from & 1) == 0 && (set >> to & 1) == 1) {
        rows.push_back(2 * side + set);
      }
    }
    const bool present = from != to && cost != kMissing;
    lp.addColumn(static_cast<int>(rows.size()), rows.data(),
                 std::vector<double>(rows.size(), 1).data(), 0, present ? metric.k() : 0,
                 present ? static_cast<double>(cost) / unit : 0);
  }
  lp.dual();
  return lp.isProvenOptimal() ? std::optional(lp.objectiveValue() * unit) : std::nullopt;
}

void expect_lp_value(const std::optional<LpBound>& bound, std::optional<double> expected) {
  ASSERT_EQ(bound.has_value(), expected.has_value());
  if (expected) {
    const double noise = 1e-6 + 1e-10 * *expected;
    EXPECT_TRUE(bound->solved);
    EXPECT_NEAR(bound->value, *expected, noise);
    EXPECT_GE(static_cast<double>(bound->safe_bound), *expected - noise);
    EXPECT_LE(static_cast<double>(bound->safe_bound), std::ceil(*expected + noise));
  }
}

TEST(LpBound, EqualsTheLiteralLpOnAllNodesAndOnSubsets) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_instance(seed, 10, seed % 3 == 0);
    const bounds::ReducedMetric metric(instance.costs, instance.problem);
    if (metric.size() > 10) {
      continue;
    }
    std::vector<Node> nodes(metric.source());
    std::iota(nodes.begin(), nodes.end(), 0);
    const std::optional<double> expected = literal_lp(metric, nodes);
    infeasible += expected ? 0 : 1;
    expect_lp_value(lp_bound(metric), expected);

    base::Random random(seed);
    std::erase_if(nodes, [&](Node) { return random.chance(0.3); });
    expect_lp_value(lp_bound(metric, nodes), literal_lp(metric, nodes));
  }
  EXPECT_GT(infeasible, 10);
}

/// Two clusters that each can be entered only at the cost `bridge`; other arcs cost `local`.
CostMatrix two_clusters(int size, Cost local, Cost bridge) {
  CostMatrix costs(size);
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      costs.set(from, to, from == to ? 0 : (from % 2 == to % 2 ? local : bridge));
    }
  }
  return costs;
}

TEST(LpBound, IsExactWhereTinyAndHugeCostsMeet) {
  for (const Cost local : {0, 1}) {
    const CostMatrix costs = two_clusters(60, local, kMaxCost);
    EXPECT_EQ(lp_bound(bounds::ReducedMetric(costs, Problem())).value().safe_bound,
              2 * kMaxCost + 58 * local);
  }
}

TEST(LpBound, ProvesInfeasibilityThatOnlyACutShows) {
  const CostMatrix costs = two_clusters(60, 1, kMissing);
  EXPECT_FALSE(lp_bound(bounds::ReducedMetric(costs, Problem())));
}

TEST(LpBound, TakesTheMostPathsBetweenSeveralDepots) {
  const CostMatrix costs = two_clusters(30, 1, 5);
  Problem problem{.k = kMaxPaths, .from = std::vector<Node>(kMaxPaths, 0)};
  problem.to.assign(kMaxPaths, 1);
  problem.from.back() = 1;
  // All but one salesman cross once, and each of the 28 inner nodes adds one local arc.
  EXPECT_EQ(lp_bound(bounds::ReducedMetric(costs, problem)).value().safe_bound,
            5 * (kMaxPaths - 1) + 28);
}

TEST(LpBound, StaysSafeAndRepeatableUnderAnyLimit) {
  const CostMatrix costs = two_clusters(60, 3, 50);
  const Problem problem;
  const bounds::ReducedMetric metric(costs, problem);
  const std::atomic<bool> stop = true;
  EXPECT_FALSE(lp_bound(metric, base::Deadline(std::nullopt, &stop)).value().solved);
  LpBound bound;
  for (std::uint64_t steps = 1; !bound.solved; steps *= 3) {
    const Cost earlier = bound.safe_bound;
    bound = lp_bound(metric, {}, steps).value();
    EXPECT_GE(bound.safe_bound, earlier);
    EXPECT_EQ(bound.value, lp_bound(metric, {}, steps).value().value);
  }
  EXPECT_EQ(bound.safe_bound, 2 * 50 + 58 * 3);
}

TEST(LpPricing, NoDualsOverstateTheOptimum) {
  base::Random random(1);
  const CostMatrix costs = two_clusters(9, 3, 50);
  const Problem problem = Problem::between(0, 8);
  const Cost optimum = exact::exact_dp_solver().solve({costs, problem}, {}).cost;
  const bounds::ReducedMetric metric(costs, problem);
  const lp::Network network(metric, false);
  lp::Budget budget({}, std::nullopt);
  lp::RestrictedLp restricted(network, budget);
  restricted.add_arcs({{0, 1}, {0, 2}, {2, 4}, {7, 1}});
  // The inner nodes of the cluster without the ends.
  restricted.add_cuts({{{0, 2, 4, 6}, {0, 2, 4, 6}, 3}});
  const lp::Exclusions none(network.tail_count());
  const auto bound_from = [&](const lp::Duals& duals) {
    lp::Pricing pricing(network, restricted, duals, none);
    pricing.scan(budget);
    return pricing.bound();
  };
  lp::Duals best{std::vector<double>(16, 1.5)};
  for (const int row : {0, 2, 4, 6, 8, 10, 12, 14}) {
    best.rows[row] = 48.5;
  }
  best.rows.push_back(-94);
  EXPECT_EQ(bound_from(best), optimum);
  for (int trial = 0; trial < 2000; ++trial) {
    lp::Duals duals = best;
    const double error = random.pick(std::array{1e-9, 0.1, 200.0, 1e17, 1e300, std::nan("")});
    for (int change = 0; change < 3; ++change) {
      const double shift = (random.unit() - 0.5) * error;
      duals.rows[random.below(duals.rows.size())] += shift;
    }
    EXPECT_LE(bound_from(duals), optimum);
  }
}

}  // namespace
}  // namespace katspp::lp
