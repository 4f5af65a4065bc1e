#include "lib/solvers/search/tour/patching.hpp"

#include <gtest/gtest.h>

#include "lib/testing/search_instances.hpp"
#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

/// The least cost of exchanging an arc of the cycle through node 0 with an arc outside it.
Cost cheapest_merge(const TourGraph& graph, const Rewiring& change) {
  const std::vector<Node> cycle = testing::cycle_through(change, 0);
  const auto next = [&](Node node) { return node_of(change.mate(exit_of(node))); };
  Cost cheapest = kMissing;
  for (const Node one : cycle) {
    for (Node other = 0; other < graph.size(); ++other) {
      if (std::ranges::count(cycle, other) == 0) {
        cheapest =
            std::min(cheapest, graph.arc(one, next(other)) + graph.arc(other, next(one)) -
                                   graph.arc(one, next(one)) - graph.arc(other, next(other)));
      }
    }
  }
  return cheapest;
}

TEST(Patching, JoinsAnyCycleCoverIntoOneCycleAtTheStatedGain) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    Rewiring change(given.graph);
    given.rewire_at_random(change, given.random.between(2, 30));
    ASSERT_TRUE(Patcher(given.graph, given.candidates).patch(change, false));
    const std::vector<Node> cycle = testing::cycle_through(change, 0);
    ASSERT_EQ(cycle.size(), given.graph.size());
    EXPECT_EQ(change.gain(), given.tour.length() - Tour(given.graph, cycle).length());
  }
}

TEST(Patching, MergesTwoCyclesAsCheaplyAsTryingAllPairsOfArcs) {
  constexpr int kSize = 15;
  int merged = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    testing::TourCase given(seed, testing::plane_costs(seed, kSize, 300), {}, kSize);
    Rewiring change(given.graph);
    given.rewire_at_random(change, 4);
    if (change.find_subtours().size() == 2) {
      const Cost expected = change.gain() - cheapest_merge(given.graph, change);
      Patcher(given.graph, given.candidates).patch(change, false);
      EXPECT_EQ(change.gain(), expected);
      ++merged;
    }
  }
  EXPECT_GT(merged, 20);
}

TEST(Patching, GivesUpOnACoverThatGainsNothingIfItMustGain) {
  const testing::TourCase given(1, testing::ring_costs(10, false));
  const Tour ring(given.graph, testing::ring_order(given.graph));
  Rewiring change(given.graph);
  change.reset(ring);
  change.join(exit_of(2), entry_of(7));
  change.join(exit_of(6), entry_of(3));
  EXPECT_FALSE(Patcher(given.graph, given.candidates).patch(change, true));
}

}  // namespace
}  // namespace katspp::search
