#include "lib/solvers/limits/feasibility.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "lib/solvers/search/greedy.hpp"
#include "lib/solvers/search/local_search.hpp"
#include "lib/testing/search_instances.hpp"

namespace katspp::limits {
namespace {

// The makespan's own routes show that the limit can be kept.
TEST(Repair, KeepsALengthJustAboveAMakespanThatWasReached) {
  constexpr int kSize = 500;
  for (std::uint64_t seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    const CostMatrix costs = testing::plane_costs(seed, kSize, 0);
    Problem problem{.k = 8, .objective = Objective::kMakespan};
    const Cost makespan = search::local_search({costs, problem}, {.steps = 10'000'000})->cost;
    const Cost limit = makespan + makespan / 100;
    // The second has service, which the limit on travel leaves out.
    problem.service.assign(seed * kSize, 7);
    (seed == 0 ? problem.limits.max_length : problem.limits.max_travel) = limit;

    const SolverOptions options;
    Work work;
    const std::optional<std::vector<Path>> paths =
        repair({costs, problem}, search::paths_of(problem, search::greedy_routes(costs, problem)),
               {options, base::Deadline(options), 0.1}, work);
    ASSERT_TRUE(paths);
    for (const Path& path : *paths) {
      EXPECT_LE(path_cost(costs, path), limit);
    }
  }
}

}  // namespace
}  // namespace katspp::limits
