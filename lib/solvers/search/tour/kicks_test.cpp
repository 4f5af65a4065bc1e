#include "lib/solvers/search/tour/kicks.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(Kicks, GiveAnotherTourAtTheStatedGain) {
  int applied = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    Kicks kicks(given.graph, given.candidates);
    kicks.note_long_edges(given.tour);
    Rewiring change(given.graph);
    for (int kick = 0; kick < 20; ++kick) {
      if (!kicks.draw(given.tour, change, given.random)) {
        continue;
      }
      const std::vector<Node> cycle = testing::cycle_through(change, 0);
      ASSERT_EQ(cycle.size(), given.graph.size());
      EXPECT_EQ(change.gain(), given.tour.length() - Tour(given.graph, cycle).length());
      // Only fixed pairs can refuse a kick.
      if (change.gives_tour()) {
        const std::vector<Node> before = given.tour.order();
        change.apply(given.tour);
        EXPECT_NE(given.tour.order(), before);
        ++applied;
      } else {
        EXPECT_EQ(given.pairing, Pairing::kFixed);
      }
    }
    given.expect_sound(given.tour);
  }
  EXPECT_GT(applied, 1000);
}

}  // namespace
}  // namespace katspp::search
