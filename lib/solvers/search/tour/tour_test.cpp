#include "lib/solvers/search/tour/tour.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(Tour, IsInconsistentAfterAnIncompleteCopy) {
  testing::TourCase given(1, testing::ring_costs(12, false));
  const Tour ring(given.graph, testing::ring_order(given.graph));
  given.tour.copy_from(ring, std::span(ring.order()).first(6));
  EXPECT_FALSE(given.tour.is_consistent(given.graph));
  given.tour.copy_from(ring, ring.order());
  EXPECT_TRUE(given.tour.is_consistent(given.graph));
}

TEST(Tour, IsInconsistentWithOtherCosts) {
  testing::TourCase given(1, testing::ring_costs(12, false));
  const Tour ring(given.graph, testing::ring_order(given.graph));
  given.costs.set(3, 4, 2);
  EXPECT_FALSE(ring.is_consistent(given.graph));
}

}  // namespace
}  // namespace katspp::search
