#include "lib/solvers/search/tour/k_opt.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(KOpt, DescendsToASoundTourThatIsNoLonger) {
  int shortened = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    const Cost before = given.tour.length();
    KOpt(given.graph, given.candidates)
        .descend(given.tour, seed % 2 == 0 ? KOpt::kShallow : KOpt::kDeep, given.random,
                 given.budget);
    given.expect_sound(given.tour);
    EXPECT_LE(given.tour.length(), before);
    shortened += given.tour.length() < before ? 1 : 0;
  }
  EXPECT_GT(shortened, 150);
}

TEST(KOpt, UndoesAnExchangeOfSegmentsOrAReversal) {
  constexpr int kSize = 20;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const bool symmetric = seed % 2 == 0;
    testing::TourCase given(seed, testing::ring_costs(kSize, symmetric));
    std::vector<Node> order = testing::ring_order(given.graph);
    const auto first = order.begin() + given.random.between(1, 5);
    const auto middle = first + given.random.between(1, 6);
    const auto last = middle + given.random.between(1, 6);
    if (symmetric) {
      std::reverse(first, last);
    } else {
      std::rotate(first, middle, last);
    }
    Tour tour(given.graph, order);
    ASSERT_GT(tour.length(), kSize);
    KOpt(given.graph, given.candidates).descend(tour, KOpt::kShallow, given.random, given.budget);
    EXPECT_EQ(tour.length(), kSize);
  }
}

TEST(KOpt, KeepsAKickOnlyWithinTheThresholdAndLeavesBothToursEqual) {
  int lengthened = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    KOpt k_opt(given.graph, given.candidates);
    k_opt.note_long_edges(given.tour);
    Tour trial = given.tour;
    for (int kick = 0; kick < 20; ++kick) {
      const Cost before = given.tour.length();
      const Cost threshold = kick % 2 == 0 ? 0 : given.costs.max_cost();
      k_opt.kick(given.tour, trial, threshold, given.random, given.budget);
      EXPECT_LE(given.tour.length(), before + threshold);
      ASSERT_EQ(trial.order(), given.tour.order());
      lengthened += given.tour.length() > before ? 1 : 0;
    }
    given.expect_sound(given.tour);
    given.expect_sound(trial);
  }
  EXPECT_GT(lengthened, 0);
}

}  // namespace
}  // namespace katspp::search
