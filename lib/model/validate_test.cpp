#include "katspp/validate.hpp"

#include <gmock/gmock.h>

namespace katspp {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;

TEST(ValidatePaths, NamesTheNodesAndPaths) {
  Instance instance = Instance::of(CostMatrix(5), {.k = 2, .from = {0, 1}, .to = {}});
  instance.nodes = {"a", "b", "c", "d", "e"};
  instance.costs.set(0, 3, kMissing);
  EXPECT_THAT(validate_paths(instance, {{1, 2}, {0, 4, 3}}).faults, IsEmpty());
  EXPECT_THAT(validate_paths(instance, {{1, 2}, {0, 4}, {1, 3}}, 1).faults, IsEmpty());
  EXPECT_THAT(
      validate_paths(instance, {{0, 3, 1, 2}, {0, 2}, {}}).faults,
      ElementsAre("the number of paths is 3, but must be 2", "path 3 is too short to hold its end",
                  "1 of the paths must start at 'b', but 0 do",
                  "path 1 passes through 'b', which may only be an end",
                  "node 'c' is visited 2 times", "node 'e' is not visited",
                  "path 1 uses the missing arc from 'a' to 'd'"));
}

TEST(ValidatePaths, KeepsTheFaultsFewForALargeInstance) {
  EXPECT_THAT(validate_paths(Instance::of(CostMatrix(500)), {{0, 0}}).faults, SizeIs(9));
}

TEST(ValidateSolution, ComparesWhatIsStated) {
  const Instance instance = Instance::of({{0, 1, 7}, {8, 0, 2}, {3, 8, 0}});
  Solution solution{.paths = {{0, 1, 2, 0}}};
  EXPECT_TRUE(validate_solution(instance, solution).valid());
  EXPECT_EQ(validate_solution(instance, solution).cost, 6);

  solution = {.paths = solution.paths, .path_costs = {6}, .cost = 5, .lower_bound = 7};
  EXPECT_THAT(validate_solution(instance, solution).faults,
              ElementsAre("the cost is 6, not the stated 5",
                          "the stated lower bound is above the solution's own cost"));
  solution.paths = {{0, 9, 0}};
  EXPECT_EQ(validate_solution(instance, solution).cost, std::nullopt);
}

}  // namespace
}  // namespace katspp
