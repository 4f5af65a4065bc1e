#include "lib/solvers/search/tour/cover_start.hpp"

#include <gtest/gtest.h>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

std::optional<Relaxation> relaxation_of(const testing::TourCase& given) {
  const std::optional<bounds::Cover> cover =
      bounds::first_cover(bounds::ReducedMetric(given.costs, given.problem), {});
  return cover ? std::optional(Relaxation(given.costs, given.problem, *cover)) : std::nullopt;
}

TEST(CoverStart, IsASoundTourUnlessItPartsFixedPairs) {
  int patched = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    const std::optional<Relaxation> relaxation = relaxation_of(given);
    if (relaxation &&
        relaxation->arcs().size() == given.graph.inner_count() + given.routes.size()) {
      const bool is_tour = patch_cover(given.graph, given.candidates, *relaxation, given.tour);
      EXPECT_TRUE(is_tour || given.pairing == Pairing::kFixed);
      given.expect_sound(given.tour);
      patched += is_tour ? 1 : 0;
    }
  }
  EXPECT_GT(patched, 100);
}

TEST(CoverStart, IsTheCoverIfThatIsOneCycle) {
  testing::TourCase given(1, testing::ring_costs(20, false));
  ASSERT_TRUE(patch_cover(given.graph, given.candidates, relaxation_of(given).value(), given.tour));
  EXPECT_EQ(given.tour.length(), 20);
}

}  // namespace
}  // namespace katspp::search
