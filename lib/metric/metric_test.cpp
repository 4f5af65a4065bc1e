#include "katspp/metric.hpp"

#include <gtest/gtest.h>

#include <array>
#include <tuple>

#include "katspp/error.hpp"
#include "lib/base/random.hpp"
#include "lib/testing/small_instances.hpp"
#include "lib/testing/vector_targets.hpp"

namespace katspp::metric {
namespace {

/// Dijkstra's method, which shares nothing with the closure.
std::vector<Cost> distances_from(const CostMatrix& costs, Node source) {
  const int size = costs.size();
  std::vector<Cost> distances(size, kMissing);
  std::vector<char> done(size);
  distances[source] = 0;
  for (Node nearest = source; nearest >= 0;) {
    const Node from = std::exchange(nearest, -1);
    done[from] = 1;
    for (Node to = 0; to < size; ++to) {
      distances[to] = std::min(distances[to], add_costs(distances[from], costs(from, to)));
      if (done[to] == 0 && (nearest < 0 || distances[to] < distances[nearest])) {
        nearest = to;
      }
    }
  }
  return distances;
}

bool is_closure_of(const CostMatrix& closed, const CostMatrix& costs, int row_step = 1) {
  for (Node from = costs.size() - 1; from >= 0; from -= row_step) {
    const std::vector<Cost> expected = distances_from(costs, from);
    for (Node to = 0; to < costs.size(); ++to) {
      if (closed(from, to) != expected[to]) {
        return false;
      }
    }
  }
  return closed.size() == costs.size();
}

bool violates(const CostMatrix& costs, const Violation& triple) {
  return triple.from != triple.to &&
         costs(triple.from, triple.to) >
             add_costs(costs(triple.from, triple.via), costs(triple.via, triple.to));
}

/// About three arcs a node, so that shortest paths are long and cross many tiles.
CostMatrix sparse_costs(int size, Cost highest) {
  base::Random random(size);
  CostMatrix costs(size);
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      if (from != to) {
        costs.set(from, to, random.chance(3.0 / size) ? random.below(highest) : kMissing);
      }
    }
  }
  return costs;
}

CostMatrix all_arcs_cost(int size, Cost cost) {
  std::vector<Cost> entries(static_cast<std::size_t>(size) * size, cost);
  for (Node node = 0; node < size; ++node) {
    entries[node * size + node] = 0;
  }
  return {size, std::move(entries)};
}

TEST(Metric, SmallMatricesAgreeWithDijkstra) {
  for (int seed = 0; seed < 300; ++seed) {
    base::Random random(seed);
    const CostMatrix costs = model::corner_costs(random, seed % 14, seed % 5 == 0);
    const CostMatrix closed = metric_closure(costs);
    ASSERT_TRUE(is_closure_of(closed, costs)) << seed;
    const std::optional<Violation> violation = find_violation(costs);
    ASSERT_EQ(violation.has_value(), closed != costs) << seed;
    ASSERT_TRUE(!violation || violates(costs, *violation)) << seed;
  }
}

TEST(Metric, EveryTargetClosesMatricesAroundTheTileSizes) {
  for (const int size : {31, 63, 64, 65, 128, 129, 191, 261}) {
    // Sums fit 32 bits, outgrow them, and start in 64.
    for (const Cost highest : {Cost{1000}, Cost{1'000'000'000}, kMaxCost / 100}) {
      SCOPED_TRACE(::testing::Message() << size << " nodes, costs below " << highest);
      const CostMatrix costs = sparse_costs(size, highest);
      const CostMatrix closed = metric_closure(costs);
      EXPECT_TRUE(is_closure_of(closed, costs, 17));
      testing::for_each_vector_target([&] {
        EXPECT_TRUE(metric_closure(costs) == closed);
        EXPECT_FALSE(find_violation(closed));
      });
    }
  }
}

TEST(Metric, FindsALoneViolationAnywhere) {
  constexpr int kSize = 135;
  base::Random random(1);
  for (const Cost unit : {Cost{1}, kMaxCost / 4}) {
    const CostMatrix metric = all_arcs_cost(kSize, 3 * unit);
    std::array<Node, 9> nodes = {0, 3, 31, 32, 63, 64, 127, 128, kSize - 1};
    for (int trial = 0; trial < 40; ++trial) {
      random.shuffle(nodes);
      CostMatrix costs = metric;
      costs.set(nodes[0], nodes[1], unit);
      costs.set(nodes[1], nodes[2], 2 * unit - 1);
      testing::for_each_vector_target([&] {
        const Violation found = find_violation(costs).value_or(Violation{});
        EXPECT_EQ(std::tie(found.from, found.via, found.to),
                  std::tie(nodes[0], nodes[1], nodes[2]));
      });
    }
  }
}

TEST(Metric, ThreadsChangeNothing) {
  const CostMatrix costs = sparse_costs(400, 1000);
  CostMatrix closed = metric_closure(costs, 3);
  EXPECT_TRUE(closed == metric_closure(costs, 1));
  EXPECT_FALSE(find_violation(closed, 3));
  for (Node from = 100; from < 399; from += 7) {
    closed.set(from, 399, kMaxNodes);
  }
  const Violation alone = find_violation(closed, 1).value_or(Violation{});
  const Violation shared = find_violation(closed, 3).value_or(Violation{});
  EXPECT_TRUE(violates(closed, alone));
  EXPECT_EQ(std::tie(alone.from, alone.via, alone.to),
            std::tie(shared.from, shared.via, shared.to));
}

TEST(Metric, APathPast32BitsStillBeatsAMissingArc) {
  constexpr Cost kLeg = 600'000'000;
  const CostMatrix costs = {{0, kLeg, kMissing}, {kMissing, 0, kLeg}, {kMissing, kMissing, 0}};
  ASSERT_TRUE(costs.is_narrow());
  EXPECT_TRUE(find_violation(costs));
  EXPECT_EQ(metric_closure(costs)(0, 2), 2 * kLeg);
}

TEST(Metric, TheTestIgnoresTheDiagonal) {
  EXPECT_FALSE(find_violation({{9, 1, 1}, {1, kMissing, 1}, {1, 1, 9}}));
}

TEST(Metric, ClosureRefusesAPathAboveTheLimit) {
  const CostMatrix costs = {{0, kMaxCost, kMissing}, {kMissing, 0, 1}, {kMissing, kMissing, 0}};
  EXPECT_THROW(metric_closure(costs), InputError);
}

}  // namespace
}  // namespace katspp::metric
