#include "lib/solvers/search/tour/crossover.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

/// The best child of the first parent, or nothing if none is shorter.
std::optional<Tour> child_of(testing::TourCase& given, const std::vector<Tour>& parents) {
  const std::vector<Port> edges =
      Crossover(given.graph, given.candidates)
          .best_child(parents[0], parents[1], EdgeFrequencies(given.graph, parents), given.random);
  if (edges.empty()) {
    return std::nullopt;
  }
  Rewiring change(given.graph);
  change.reset(parents[0]);
  for (std::size_t i = 0; i < edges.size(); i += 2) {
    change.join(edges[i], edges[i + 1]);
  }
  return Tour(given.graph, testing::cycle_through(change, 0));
}

TEST(Crossover, GivesOnlySoundToursThatAreShorterThanTheBase) {
  int children = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    if (const std::optional<Tour> child = child_of(given, {given.tour, given.random_tour()})) {
      given.expect_sound(*child);
      EXPECT_LT(child->length(), given.tour.length());
      ++children;
    }
    EXPECT_FALSE(child_of(given, {given.tour, given.tour}));
  }
  EXPECT_GT(children, 100);
}

TEST(Crossover, CombinesTheGoodPartsOfBothParents) {
  constexpr int kSize = 24;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    testing::TourCase given(seed, testing::ring_costs(kSize, seed % 2 == 0));
    const auto ring_spoiled_at = [&](int position) {
      std::vector<Node> order = testing::ring_order(given.graph);
      std::swap(order[position], order[position + 1]);
      return Tour(given.graph, order);
    };
    const std::vector<Tour> parents = {ring_spoiled_at(given.random.between(1, 6)),
                                       ring_spoiled_at(given.random.between(12, 20))};
    EXPECT_EQ(child_of(given, parents).value().length(), kSize);
  }
}

}  // namespace
}  // namespace katspp::search
