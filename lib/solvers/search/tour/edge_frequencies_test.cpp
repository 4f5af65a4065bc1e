#include "lib/solvers/search/tour/edge_frequencies.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "lib/testing/tour_cases.hpp"

namespace katspp::search {
namespace {

using EdgeCounts = std::map<std::pair<Node, Node>, int>;

EdgeCounts count_edges(const TourGraph& graph, const std::vector<Tour>& population) {
  EdgeCounts counts;
  for (const Tour& tour : population) {
    for (int i = 0; i < tour.size(); ++i) {
      const Node from = tour.order()[i];
      const Node to = tour.order()[tour.after(i)];
      ++counts[graph.is_undirected() && to < from ? std::pair(to, from) : std::pair(from, to)];
    }
  }
  return counts;
}

double negated_entropy(const EdgeCounts& counts) {
  double sum = 0;
  for (const auto& [edge, count] : counts) {
    sum += count * std::log(count);
  }
  return sum;
}

TEST(EdgeFrequencies, FollowTheEntropyOfAChangingPopulation) {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    auto given = testing::TourCase::of_any_form(seed);
    std::vector<Tour> population = {given.tour, given.tour, given.random_tour(), given.tour};
    EdgeFrequencies frequencies(given.graph, population);
    Rewiring change(given.graph);
    for (int move = 0; move < 20; ++move) {
      given.rewire_at_random(change, 3);
      if (!change.gives_tour()) {
        continue;
      }
      const Tour before = given.tour;
      const double entropy = -negated_entropy(count_edges(given.graph, population));
      const double lost = frequencies.entropy_lost(given.tour, change);
      frequencies.record(given.tour, change);
      change.apply(given.tour);
      population[0] = given.tour;
      // The loss is exact only if all three edges are new.
      if (std::ssize(count_edges(given.graph, {before, given.tour})) == before.size() + 3) {
        EXPECT_NEAR(lost, entropy + negated_entropy(count_edges(given.graph, population)), 1e-6);
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 100);
}

}  // namespace
}  // namespace katspp::search
