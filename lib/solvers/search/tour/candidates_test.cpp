#include "lib/solvers/search/tour/candidates.hpp"

#include <gtest/gtest.h>

#include "lib/testing/search_instances.hpp"
#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

TEST(Candidates, AreTheCheapestArcsInAndOut) {
  constexpr int kSize = 30;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    const testing::TourCase given(seed, testing::plane_costs(seed, kSize, 300));
    for (Port port = 0; port < 2 * kSize; ++port) {
      std::vector<Cost> cheapest;
      for (Node other = 0; other < kSize; ++other) {
        if (other != node_of(port)) {
          cheapest.push_back(
              given.graph.edge(port, is_exit(port) ? entry_of(other) : exit_of(other)));
        }
      }
      std::ranges::sort(cheapest);
      cheapest.resize(testing::TourCase::kListLength);
      std::vector<Cost> listed;
      for (const Candidate& candidate : given.candidates.of(port)) {
        EXPECT_EQ(candidate.cost, given.graph.edge(port, candidate.port));
        listed.push_back(candidate.cost);
      }
      EXPECT_EQ(listed, cheapest);
    }
  }
}

}  // namespace
}  // namespace katspp::search
