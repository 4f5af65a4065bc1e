#include "lib/solvers/paper/makespan/makespan_covers.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "lib/solvers/paper/makespan/oracles.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::paper {
namespace {

Cost oracle_length(const OracleTask& task, Path path) {
  path.insert(path.begin(), task.source);
  if (task.sink != kAnyNode) {
    path.push_back(task.sink);
  }
  return path_cost(task.costs, path);
}

/// For each count, the least length of a path over so many of the nodes, by trying every order.
std::vector<Cost> least_lengths(const OracleTask& task, std::vector<Node> nodes) {
  std::vector<Cost> least(nodes.size() + 1, kMissing);
  do {
    for (int count = 1; count <= std::ssize(nodes); ++count) {
      least[count] =
          std::min(least[count], oracle_length(task, {nodes.begin(), nodes.begin() + count}));
    }
  } while (std::ranges::next_permutation(nodes).found);
  return least;
}

TEST(ExactOracle, AgreesWithEnumeration) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    base::Random random(seed);
    const CostMatrix costs = model::corner_costs(random, 8, seed % 2 == 0);
    const OracleTask task{costs, 0, random.pick(std::array{0, 1, kAnyNode})};
    const auto oracle = exact_oracle(task, {2, 3, 4, 5, 6, 7});
    const std::vector<Node> nodes = {2, 3, 5, 6, 7};
    const std::vector<Cost> least = least_lengths(task, nodes);
    for (int count = 1; count <= std::ssize(nodes); ++count) {
      const Path stroll = oracle->cheapest_with(nodes, count);
      ASSERT_EQ(stroll.empty() ? kMissing : oracle_length(task, stroll), least[count]) << seed;
      if (least[count] != kMissing) {
        const Path most = oracle->most_within(nodes, least[count]);
        EXPECT_GE(most.size(), count) << seed;
        EXPECT_LE(oracle_length(task, most), least[count]) << seed;
      }
    }
  }
}

TEST(MakespanCovers, ClaimAFactorOnlyWithTheExactOracle) {
  const Problem problem{.k = 2, .objective = Objective::kMakespan};
  const CostMatrix small(6);
  const CostMatrix large(kMostExactOracleNodes + 2);
  for (const Solver& solver : {orienteering_cover_solver(), stroll_cover_solver()}) {
    EXPECT_EQ(solver.solve({small, problem, true}, {}).guarantee, 1);
    EXPECT_FALSE(solver.solve({small, problem, false}, {}).guarantee);
    EXPECT_FALSE(solver.solve({small, problem, true}, {.oracle = Oracle::kHeuristic}).guarantee);
    EXPECT_FALSE(solver.solve({large, problem, true}, {}).guarantee);
    EXPECT_TRUE(solver.refusal({large, problem, true}, {.oracle = Oracle::kExact}));
  }
  EXPECT_EQ(orienteering_cover_solver().solve({small, problem, true}, {.free_end = true}).guarantee,
            2);
}

}  // namespace
}  // namespace katspp::paper
