#include "lib/solvers/search/routes/ruin_recreate.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

/// The sum of the routes, each of which must have the length that the matrix gives it.
Cost checked_sum(const testing::TourCase& given, const LinkedRoutes& linked) {
  const Routes routes = linked.routes();
  given.expect_solution(routes);
  Cost sum = 0;
  for (int route = 0; route < linked.route_count(); ++route) {
    EXPECT_EQ(linked.length(route), given.length_of(routes[route]));
    sum += given.length_of(routes[route]);
  }
  return sum;
}

TEST(RuinRecreate, LeavesASolutionAndLogsEveryChangeOfLength) {
  int shortened = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed, /*split=*/true);
    LinkedRoutes linked(given.graph, given.routes);
    const Objective objective = seed % 2 == 0 ? Objective::kSum : Objective::kMakespan;
    const ExcessPenalty penalty =
        objective == Objective::kSum ? ExcessPenalty() : ExcessPenalty{linked.length(0) / 2, 3};
    RuinRecreate moves(given.graph, given.candidates, objective, given.pairing, linked,
                       given.random);
    const Cost first = checked_sum(given, linked);
    Cost sum = first;
    for (int move = 0; move < 30; ++move) {
      moves.move(penalty);
      Cost rise = 0;
      for (const auto& [route, old] : linked.changed_routes()) {
        rise += linked.length(route) - old.length;
      }
      ASSERT_EQ(checked_sum(given, linked), sum + rise);
      if (rise <= 0) {
        linked.keep();
        sum += rise;
      } else {
        linked.undo();
      }
    }
    EXPECT_EQ(checked_sum(given, linked), sum);
    shortened += sum < first ? 1 : 0;
  }
  EXPECT_GT(shortened, 70);
}

TEST(ExcessPenalty, ChargesOnlyForLengthAboveTheTarget) {
  const ExcessPenalty penalty{.target = 10, .weight = 3};
  EXPECT_EQ(penalty.rise({4}, {9}), 5);
  EXPECT_EQ(penalty.rise({8}, {12}), 4 + 3 * 2);
  EXPECT_EQ(penalty.rise({15}, {11}), -4 - 3 * 4);
}

TEST(ExcessPenalty, ChargesForEachBrokenLimit) {
  const model::LoadLimits limits(
      {.min_stops = 2, .max_stops = 3, .max_length = 20, .max_travel = 12});
  const ExcessPenalty penalty{.limits = &limits, .stop_weight = 100, .length_weight = 2};
  const model::Load within{.length = 15, .service = 5, .stops = 2};
  EXPECT_EQ(penalty.rise(within, {17, 5, 3}), 2);
  EXPECT_EQ(penalty.rise(within, {15, 5, 0}), 200);
  EXPECT_EQ(penalty.rise(within, {23, 15, 4}), 8 + 100 + 2 * 3);
  EXPECT_EQ(penalty.rise({15, 0, 2}, within), -2 * 3);
}

}  // namespace
}  // namespace katspp::search
