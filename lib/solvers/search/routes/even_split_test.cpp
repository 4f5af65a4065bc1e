#include "lib/solvers/search/routes/even_split.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(EvenSplit, SharesEqualArcsEqually) {
  constexpr int kSize = 13;
  CostMatrix costs(kSize);
  for (Node from = 0; from < kSize; ++from) {
    for (Node to = 0; to < kSize; ++to) {
      costs.set(from, to, from == to ? 0 : 1);
    }
  }
  for (const int k : {2, 3, 4, 6}) {
    const testing::TourCase given(k, costs, Problem::between(0, 0, k));
    Incumbent incumbent(costs, Objective::kMakespan, 0, given.deadline);
    offer_even_split(costs, given.routes, incumbent, given.budget);
    given.expect_solution(incumbent.routes());
    for (const Route& route : incumbent.routes()) {
      EXPECT_EQ(route.stops.size(), (kSize - 1) / k);
    }
  }
}

}  // namespace
}  // namespace katspp::search
