#include "lib/solvers/search/tour/tour_graph.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(TourGraph, TurnsRoutesIntoATourOfTheirLengthAndBackInEveryLayout) {
  std::set<std::pair<TourGraph::Layout, bool>> layouts;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    layouts.emplace(given.graph.layout(), given.graph.is_undirected());
    given.expect_sound(given.tour);
    const Routes back = given.graph.routes_of(given.tour.order()).value();
    for (const Route& route : given.routes) {
      EXPECT_TRUE(std::ranges::any_of(back, [&](const Route& other) {
        return other.source == route.source && other.stops == route.stops &&
               other.sink == route.sink;
      }));
    }
  }
  // The merged layout is directed or undirected. The other operators' tests rely on this variety.
  EXPECT_EQ(layouts.size(), 5);
}

}  // namespace
}  // namespace katspp::search
