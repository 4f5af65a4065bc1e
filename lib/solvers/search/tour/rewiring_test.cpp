#include "lib/solvers/search/tour/rewiring.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

bool has_depots_in_order(const TourGraph& graph, std::vector<Node> cycle) {
  std::erase_if(cycle, [&](Node node) { return !graph.is_depot(node); });
  std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
  return std::ranges::is_sorted(cycle);
}

TEST(Rewiring, FindsTheSubtoursThatAWalkFinds) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    Rewiring change(given.graph);
    given.rewire_at_random(change, given.random.between(1, 12));
    const std::vector<Rewiring::Subtour> subtours = change.find_subtours();
    int nodes = 0;
    for (int index = 0; index < std::ssize(subtours); ++index) {
      const std::vector<Node> cycle = testing::cycle_through(change, node_of(subtours[index].port));
      EXPECT_EQ(subtours[index].size, cycle.size());
      for (const Node node : cycle) {
        EXPECT_EQ(change.subtour_of(node), index);
      }
      nodes += subtours[index].size;
    }
    EXPECT_EQ(nodes, given.graph.size());
  }
}

TEST(Rewiring, AcceptsExactlyTheToursAndMakesThemAtTheStatedGain) {
  int applied = 0;
  int refused_for_depots = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    Rewiring change(given.graph);
    for (int move = 0; move < 10; ++move) {
      given.rewire_at_random(change, given.random.between(2, 6));
      const std::vector<Node> cycle = testing::cycle_through(change, 0);
      const bool is_whole = std::ssize(cycle) == given.graph.size();
      const bool parts_pairs =
          given.pairing == Pairing::kFixed && !has_depots_in_order(given.graph, cycle);
      refused_for_depots += is_whole && parts_pairs ? 1 : 0;
      ASSERT_EQ(change.gives_tour(), is_whole && !parts_pairs);
      if (!is_whole || parts_pairs) {
        continue;
      }
      Tour before = given.tour;
      EXPECT_EQ(change.gain(), before.length() - Tour(given.graph, cycle).length());
      before.copy_from(given.tour, change.apply(given.tour));
      given.expect_sound(given.tour);
      EXPECT_EQ(given.tour.length(), Tour(given.graph, cycle).length());
      // The nodes that apply() returns are all that changed.
      EXPECT_EQ(before.order(), given.tour.order());
      EXPECT_TRUE(before.is_consistent(given.graph));
      ++applied;
    }
  }
  EXPECT_GT(applied, 300);
  EXPECT_GT(refused_for_depots, 10);
}

}  // namespace
}  // namespace katspp::search
