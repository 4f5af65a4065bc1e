// What solve() makes of a user's solver, of a start, and of options that have no effect.
#include <gmock/gmock.h>

#include "katspp/error.hpp"
#include "katspp/solve.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::portfolio {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// A round trip costs 6 one way, and 23 the other.
class UsersSolver : public ::testing::Test {
 protected:
  Solution solve_with(SolveRequest request, const Catalog& catalog = Catalog()) {
    request.metric = MetricPolicy::kKeep;
    request.notice = [&](const std::string& sentence) {
      if (sentence.find("not a metric") == std::string::npos) {
        notices.push_back(sentence);
      }
    };
    return solve(Instance::of({{0, 1, 7}, {8, 0, 2}, {3, 8, 0}}), request, catalog);
  }

  Solution solve_by_returning(const Solution& answer) {
    Catalog catalog;
    catalog.add(
        Solver{.name = "mine", .solve = [&](const Task&, const SolverOptions&) { return answer; }});
    return solve_with({.solver = "mine"}, catalog);
  }

  std::vector<std::string> notices;
};

TEST_F(UsersSolver, PathsThatAreNoSolutionAreRefused) {
  for (const std::vector<Path>& paths : std::vector<std::vector<Path>>{
           {}, {{0, 0}}, {{0, 1, 2}}, {{0, 1, 2, 1, 0}}, {{0, 1, 99, 0}}}) {
    EXPECT_THROW(solve_by_returning({.paths = paths, .optimal = true}), InvalidSolution);
  }
}

TEST_F(UsersSolver, ItsCostsAreWorkedOutAgain) {
  const Solution solution =
      solve_by_returning({.paths = {{0, 2, 1, 0}}, .cost = 6, .optimal = true});
  EXPECT_EQ(solution.cost, 23);
  EXPECT_THAT(solution.path_costs, ElementsAre(23));
  EXPECT_FALSE(solution.optimal);
}

TEST_F(UsersSolver, ABoundAboveItsCostIsDropped) {
  EXPECT_EQ(solve_by_returning({.paths = {{0, 2, 1, 0}}, .lower_bound = 24}).lower_bound, 6);
  EXPECT_THAT(notices, ElementsAre(HasSubstr("lower bound above its own cost")));
}

TEST_F(UsersSolver, AnOptionWithoutEffectIsNamed) {
  solve_with({.solver = "bicriteria", .options = {.b = 2}});
  solve_with({.options = {.time_limit = 60, .seed = 7}});
  EXPECT_THAT(notices, IsEmpty());
  solve_with({.options = {.b = 2, .free_end = true}});
  solve_with({.solver = "greedy", .options = {.seed = 7, .start = {{0, 1, 2, 0}}}});
  EXPECT_THAT(notices, ElementsAre("-b has no effect on the solver 'auto'",
                                   "--free-end has no effect on the solver 'auto'",
                                   "--seed has no effect on the solver 'greedy'",
                                   "--start has no effect on the solver 'greedy'"));
}

TEST_F(UsersSolver, AStartMustBeASolution) {
  EXPECT_THROW(solve_with({.options = {.start = {{0, 1, 0}}}}), InputError);
}

TEST(BranchCutStart, IsKeptWithoutTimeAndReportedAsProgress) {
  int started = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Instance instance = testing::small_instance(seed, 12, true);
    Solution best;
    std::vector<SolverProgress> reports;
    const auto note = [&](const SolverProgress& progress) { reports.push_back(progress); };
    try {
      best = solve(instance, {.solver = "branch-cut", .options = {.on_progress = note}});
    } catch (const Infeasible&) {
      continue;
    }
    EXPECT_EQ(reports.back().cost, best.cost);
    EXPECT_EQ(reports.back().lower_bound, best.cost);
    const SolverOptions hurried{.time_limit = 1e-9, .start = best.paths};
    EXPECT_EQ(solve(instance, {.solver = "branch-cut", .options = hurried}).cost, best.cost)
        << seed;
    ++started;
  }
  EXPECT_GT(started, 30);
}

}  // namespace
}  // namespace katspp::portfolio
