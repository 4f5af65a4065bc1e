#include "lib/bounds/cover.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "katspp/metric.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::bounds {
namespace {

std::vector<Node> some_cover_nodes(base::Random& random, const ReducedMetric& metric,
                                   double share) {
  std::vector<Node> nodes;
  for (Node node = 0; node < metric.source(); ++node) {
    if (node >= metric.first_source_guard() || random.chance(share)) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

template <typename Entry>
bool rows_match_entries(const AssignmentProblem& problem) {
  std::vector<Entry> scratch(problem.size());
  for (int row = 0; row < problem.size(); ++row) {
    const Entry* entries = problem.row(row, scratch.data());
    for (int column = 0; column < problem.size(); ++column) {
      if (entries[column] != std::min<Cost>(problem.at(row, column), kMissingEntry<Entry>)) {
        return false;
      }
    }
  }
  return true;
}

/// The cheapest cover by trying every successor of every node and of all k copies of s.
Cost cover_by_enumeration(const ReducedMetric& metric) {
  std::vector<Node> next(metric.source() + metric.k(), metric.sink());
  std::iota(next.begin(), next.begin() + metric.source(), 0);
  Cost best = kMissing;
  do {
    Cost total = 0;
    for (Node row = 0; row < std::ssize(next); ++row) {
      const Node from = std::min(row, metric.source());
      total = add_costs(total, from == next[row] ? kMissing : metric(from, next[row]));
    }
    best = std::min(best, total);
  } while (std::ranges::next_permutation(next).found);
  return best;
}

TEST(Cover, RowsHoldTheSameEntriesAsAt) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Instance instance = testing::small_instance(seed, 70, false);
    const ReducedMetric metric(instance.costs, instance.problem);
    base::Random random(seed);
    const CoverAssignment problem(metric, some_cover_nodes(random, metric, seed % 2 ? 0.98 : 0.5));
    EXPECT_TRUE(problem.is_narrow() ? rows_match_entries<std::int32_t>(problem)
                                    : rows_match_entries<std::int64_t>(problem))
        << seed;
  }
}

TEST(Cover, FirstCoverIsTheCheapestOfAll) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Instance instance = testing::small_instance(seed, 5, seed % 2 == 0);
    const ReducedMetric metric(instance.costs, instance.problem);
    if (metric.source() + metric.k() <= 7) {
      const std::optional<Cover> cover = first_cover(metric, {});
      EXPECT_EQ(cover ? cover->cost : kMissing, cover_by_enumeration(metric)) << seed;
    }
  }
}

TEST(Cover, AWarmStartChangesNoCost) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = testing::small_instance(seed, 20, true);
    const ReducedMetric metric(instance.costs, instance.problem);
    if (const std::optional<Cover> first = first_cover(metric, {})) {
      base::Random random(seed);
      const std::vector<Node> nodes = some_cover_nodes(random, metric, 0.6);
      const std::optional<Cover> warm = cheapest_cover(metric, nodes, {}, &*first);
      const std::optional<Cover> cold = cheapest_cover(metric, nodes, {});
      EXPECT_EQ(warm ? warm->cost : kMissing, cold ? cold->cost : kMissing) << seed;
    }
  }
}

TEST(ReducedMetric, IsAMetricWheneverTheInputIs) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = testing::small_instance(seed, 8, true);
    const ReducedMetric metric(instance.costs, instance.problem);
    CostMatrix copy(metric.size());
    for (Node from = 0; from < metric.size(); ++from) {
      for (Node to = 0; to < metric.size(); ++to) {
        copy.set(from, to, metric(from, to));
      }
    }
    EXPECT_FALSE(find_violation(copy)) << seed;
  }
}

TEST(ReducedMetric, StartsAPathWithoutAGuardAtItsCheapestSource) {
  const CostMatrix costs = {{0, 9, 7, 9}, {9, 0, 2, 9}, {9, 9, 0, 1}, {9, 9, 9, 0}};
  const Problem problem{.k = 2, .from = {0, 1}, .to = {3}};
  const ReducedMetric metric(costs, problem);
  EXPECT_EQ(metric.restore({metric.source(), 0, metric.sink()}), (Path{1, 2, 3}));
  EXPECT_EQ(metric.restore({metric.source(), metric.first_source_guard(), 0, metric.sink()}),
            (Path{0, 2, 3}));
}

}  // namespace
}  // namespace katspp::bounds
