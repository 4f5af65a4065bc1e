#include <filesystem>
#include <set>

#include "generators/families.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/runner/failures/shrink.hpp"
#include "harness/testing/suite_fixture.hpp"
#include "katspp/metric.hpp"

namespace katspp::stress {
namespace {

using ::testing::HasSubstr;

using Stress = testing::SuiteFixture;

TEST_F(Stress, RepeatsOfAFaultShareOneShrunkReproducerBesideTheOriginal) {
  const system::CommandResult result =
      run(uniform("n = 40\nk = 3\ncount = 4") + solver("drops") + solver("aborts"));
  EXPECT_EQ(result.code, 1);
  std::set<std::string> reproducers;
  for (const Record& record : records()) {
    reproducers.insert("out/" + record.reproducer);
  }
  ASSERT_EQ(reproducers.size(), 2U);
  for (const std::string& file : reproducers) {
    EXPECT_THAT(result.output, HasSubstr("katspp replay " + file));
    const std::string original = std::filesystem::path(file).replace_extension(".original.json");
    EXPECT_EQ(read_instance(scratch.path(original)).costs.size(), 40);
    const Instance shrunk = read_instance(scratch.path(file));
    EXPECT_EQ(shrunk.costs.size(), 5);
    EXPECT_EQ(shrunk.problem.k, 1);
    EXPECT_EQ(shrunk.costs.max_cost(), 0);
    EXPECT_EQ(katspp({"replay", file}).code, 1);
    EXPECT_THAT(katspp({"replay", original}).output, HasSubstr("is reproduced"));
    EXPECT_EQ(katspp({"solve", file}).code, 0);
  }
}

TEST_F(Stress, ReplayPassesOnceTheSolverIsMended) {
  scratch.write("answer", "nonsense");
  run(uniform("n = 2") + shell_solver("cat answer"), {"--shrink-seconds", "0"});
  const std::string file = "out/" + records().at(0).reproducer;
  EXPECT_EQ(katspp({"replay", file}).code, 1);
  scratch.write("answer", R"({"paths": [["0", "1"]]})");
  EXPECT_EQ(katspp({"replay", file}).code, 0);
  EXPECT_EQ(katspp({"replay", "answer"}).code, 2);
}

TEST_F(Stress, FindsAFaultInASuitesSolver) {
  scratch.write("suite.toml", solver("drops"));
  EXPECT_EQ(katspp({"stress", "suite.toml", "--seconds", "0.3", "--out", "out"}).code, 1);
  EXPECT_TRUE(std::filesystem::exists(scratch.path("out/failures/drops-coverage.json")));
}

TEST_F(Stress, DrawsEverNewInstancesFromASuitesFamilies) {
  scratch.write("suite.toml", uniform("n = 4") + solver("drops"));
  EXPECT_EQ(katspp({"stress", "suite.toml", "--seconds", "0.2", "--out", "out"}).code, 0);
  std::set<std::optional<Cost>> costs;
  for (const Record& record : records()) {
    EXPECT_EQ(record.instance.family, "uniform");
    costs.insert(record.cost);
  }
  EXPECT_GT(costs.size(), 10U);
}

TEST_F(Stress, NamesASolverThatItNeverChecked) {
  scratch.write("suite.toml", uniform("n = 4") + solver("greedy") + solver("drops") + "max_n = 3");
  EXPECT_THAT(katspp({"stress", "suite.toml", "--seconds", "0.3", "--out", "out"}).error_tail,
              HasSubstr("'drops' was not checked"));
}

TEST_F(Stress, FindsNothingInTheBuiltInSolvers) {
  const system::CommandResult result = system::run_command(
      {KATSPP_PROGRAM, "stress", "--seconds", "1", "--out", scratch.path("out")});
  EXPECT_EQ(result.code, 0) << result.output;
  EXPECT_GT(records().size(), 10U);
}

TEST_F(Stress, AHuntSavesMetricsAndChecksThem) {
  for (const std::string goal : {"ratio", "lp-gap", "covers"}) {
    EXPECT_EQ(katspp({"stress", "--hunt", goal, "--seconds", "0.2", "--out", goal}).code, 0);
    const std::string holder = records(goal).at(0).instance.id;
    EXPECT_FALSE(
        find_violation(read_instance(std::filesystem::path(scratch.path(goal)) / holder).costs));
  }
}

TEST(Shrink, TriesOnlyValidMetricsAndReachesTheSmallestFailure) {
  for (int seed = 0; seed < 60; ++seed) {
    runner::Reproducer failing{
        .built = {generators::generate(generators::find_family("corners"), {{"n", "14"}}, seed),
                  true}};
    const auto is_asymmetric = [](const runner::Reproducer& candidate) {
      const Instance& instance = candidate.built.instance;
      EXPECT_NO_THROW(instance.problem.validate(instance.costs.size()));
      EXPECT_FALSE(find_violation(instance.costs));
      return !instance.costs.is_symmetric();
    };
    if (is_asymmetric(failing)) {
      const Instance shrunk = runner::shrink(std::move(failing), is_asymmetric, {}).built.instance;
      EXPECT_EQ(shrunk.costs.size(), 2) << seed;
      EXPECT_EQ(shrunk.problem.k, 1) << seed;
      EXPECT_LE(shrunk.costs.max_cost(), 1) << seed;
    }
  }
}

}  // namespace
}  // namespace katspp::stress
