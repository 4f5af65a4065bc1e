#include "lib/solvers/search/tour/gap_closing.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

int count_gaps(const TourGraph& graph, const Tour& tour) {
  int gaps = 0;
  for (int i = 0; i < tour.size(); ++i) {
    gaps += graph.arc(tour.order()[i], tour.order()[tour.after(i)]) == graph.penalty() ? 1 : 0;
  }
  return gaps;
}

TEST(GapClosing, NeverAddsAGap) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    const int before = count_gaps(given.graph, given.tour);
    Budget budget(given.deadline, 5'000);
    close_gaps(given.graph, given.candidates, given.tour, given.random, budget);
    given.expect_sound(given.tour);
    EXPECT_TRUE(given.graph.routes_of(given.tour.order()) ||
                count_gaps(given.graph, given.tour) > 0);
    EXPECT_LE(count_gaps(given.graph, given.tour), before);
    improved += count_gaps(given.graph, given.tour) < before ? 1 : 0;
  }
  EXPECT_GT(improved, 50);
}

TEST(GapClosing, FindsAHamiltonianCycleInARingWithChords) {
  constexpr int kSize = 40;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    CostMatrix costs(kSize, std::vector(std::size_t{kSize} * kSize, kMissingEntry<std::int32_t>));
    for (Node from = 0; from < kSize; ++from) {
      for (const Node to : {from, (from + 1) % kSize, random.below(kSize), random.below(kSize)}) {
        costs.set(from, to, from == to ? 0 : 1);
        costs.set(to, from, costs(seed % 2 == 0 ? from : to, seed % 2 == 0 ? to : from));
      }
    }
    testing::TourCase given(seed, std::move(costs));
    ASSERT_GT(count_gaps(given.graph, given.tour), 0);
    Budget budget(given.deadline, 5'000'000);
    close_gaps(given.graph, given.candidates, given.tour, given.random, budget);
    given.expect_sound(given.tour);
    EXPECT_EQ(given.tour.length(), kSize);
  }
}

}  // namespace
}  // namespace katspp::search
