#include "lib/solvers/search/routes/linked_routes.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

void expect_equal(const testing::TourCase& given, const LinkedRoutes& linked, const Routes& model) {
  ASSERT_TRUE(linked.is_consistent());
  const Routes routes = linked.routes();
  for (int route = 0; route < linked.route_count(); ++route) {
    EXPECT_EQ(routes[route].source, model[route].source);
    EXPECT_EQ(routes[route].stops, model[route].stops);
    EXPECT_EQ(routes[route].sink, model[route].sink);
    EXPECT_EQ(linked.length(route), given.length_of(model[route]));
  }
}

/// Makes the same random change to the linked routes and to plain vectors.
void change_both(testing::TourCase& given, LinkedRoutes& linked, Routes& model) {
  const int route = given.random.below(linked.route_count());
  const int other = given.random.below(linked.route_count());
  if (route != other && given.random.chance(0.3)) {
    linked.swap_sinks(route, other);
    std::swap(model[route].sink, model[other].sink);
    return;
  }
  const Node node = given.random.below(given.graph.inner_count());
  const Node site = given.graph.site(entry_of(node));
  std::erase(model[linked.route_of(node)].stops, site);
  linked.remove(node);
  EXPECT_FALSE(linked.is_consistent());
  std::vector<Node>& stops = model[route].stops;
  const std::ptrdiff_t place = given.random.below(std::ssize(stops) + 1);
  stops.insert(stops.begin() + place, site);
  Node after = linked.source(route);
  for (int i = 0; i < place; ++i) {
    after = linked.next(after);
  }
  linked.insert(node, after);
}

TEST(LinkedRoutes, FollowPlainVectorsThroughChangesAndUndoing) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed, /*split=*/true);
    LinkedRoutes linked(given.graph, given.routes);
    Routes kept = linked.routes();
    given.expect_solution(kept);
    for (int round = 0; round < 10; ++round) {
      Routes model = kept;
      for (int changes = given.random.between(1, 5); changes > 0; --changes) {
        change_both(given, linked, model);
      }
      expect_equal(given, linked, model);
      for (const auto& [route, load] : linked.changed_routes()) {
        EXPECT_EQ(load.stops, std::ssize(kept[route].stops));
        EXPECT_EQ(load.length, given.length_of(kept[route]));
      }
      if (given.random.chance(0.5)) {
        linked.keep();
        kept = model;
      } else {
        linked.undo();
      }
      expect_equal(given, linked, kept);
      EXPECT_TRUE(linked.changed_routes().empty());
    }
  }
}

}  // namespace
}  // namespace katspp::search
