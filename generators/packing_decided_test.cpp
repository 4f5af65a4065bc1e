// Claim 3.5 in both directions, beyond the reach of the subset DP.
#include <gtest/gtest.h>

#include "generators/families.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/testing/expect_optimum.hpp"

namespace katspp::generators {
namespace {

TEST(TrianglePacking, BranchCutDecidesSizeTwelve) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const bool packable = seed % 2 == 0;
    const Instance instance = generate(find_family("triangle-packing"),
                                       {{"size", "12"},
                                        {"packable", packable ? "true" : "false"},
                                        {"obstruction", "hidden"},
                                        {"decoys", "2"}},
                                       seed);
    const Solution solution =
        exact::branch_cut_solver().solve({instance.costs, instance.problem}, {});
    testing::expect_feasible(instance, solution);
    EXPECT_TRUE(solution.optimal);
    EXPECT_EQ(solution.cost == 0, packable);
  }
}

}  // namespace
}  // namespace katspp::generators
