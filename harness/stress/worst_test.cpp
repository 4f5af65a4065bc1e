// The record holders of the hunts, as docs/stress.md lists them.
#include "harness/stress/hunt_goal.hpp"
#include "harness/testing/suite_fixture.hpp"
#include "katspp/io.hpp"
#include "lib/base/text/names.hpp"

namespace katspp::stress {
namespace {

const std::string kWorstFolder = KATSPP_SOURCE_DIR "/testdata/worst";

using WorstFound = testing::SuiteFixture;

TEST_F(WorstFound, KeepTheirScores) {
  // The denominators of the gaps are HiGHS's values for LP (1) with every cut written out.
  const std::map<std::string, std::vector<double>> scores_by_k = {
      {"ratio", {6.0 / 2, 38.0 / 10, 3.0 / 1}},
      {"lp-gap", {165 / 135.0, 17 / 14.5, 5 / 4.0}},
      {"covers", {12, 16, 12}}};
  for (const auto& [name, scores] : scores_by_k) {
    for (std::size_t k = 1; k <= scores.size(); ++k) {
      const std::string file = name + "-k" + std::to_string(k) + ".json";
      Instance instance = read_instance(std::filesystem::path(kWorstFolder) / file);
      EXPECT_NEAR(text::find_named(hunt_goals(), "hunt", name).score(instance, Catalog()),
                  scores[k - 1], 1e-6)
          << file;
    }
  }
}

TEST_F(WorstFound, PassEveryCheck) {
  const system::CommandResult result =
      run("[[instances]]\nfiles = [\"*.json\"]\nmetric = \"require\"\n" + solver("bicriteria") +
              "b = [1, \"k+1\"]\n" + solver("branch-cut"),
          {"--data", kWorstFolder});
  EXPECT_EQ(result.code, 0) << result.output;
  EXPECT_EQ(records().size(), 9U * 3);
}

}  // namespace
}  // namespace katspp::stress
