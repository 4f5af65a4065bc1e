#include <gmock/gmock.h>

#include <fstream>

#include "harness/testing/suite_fixture.hpp"

namespace katspp::runner {
namespace {

using ::testing::HasSubstr;

class SharedBoundsRun : public testing::SuiteFixture {
 protected:
  /// The reference has the first cover and nothing more.
  static std::string unsolved_instances() {
    return "reference_budget = 1e-6\n[[instances]]\nfamily = \"euclidean\"\nn = 30\ncount = 2\n";
  }

  static Verdict verdict_of(const Record& record, std::string_view check) {
    const auto found = std::ranges::find(record.checks, check, &CheckResult::name);
    return record.checks.at(found - record.checks.begin()).verdict;
  }
};

TEST_F(SharedBoundsRun, AClaimStaysOpenWithoutHelp) {
  EXPECT_EQ(run(unsolved_instances() + solver("greedy") + "factor = 1\n").code, 0);
  EXPECT_EQ(verdict_of(records().at(0), "claimed-factor"), Verdict::kUndecided);
}

TEST_F(SharedBoundsRun, ALaterJobsSolutionRefutesAClaim) {
  const std::string suite =
      unsolved_instances() + solver("greedy") + "factor = 1\n" + solver("local-search");
  EXPECT_EQ(run(suite, {"--shrink-seconds", "0"}).code, 1);
  const Record refuted = records().at(0);
  EXPECT_EQ(refuted.status, Status::kFailed);
  EXPECT_THAT(results::to_json_line(refuted), HasSubstr("as 'local-search' found a solution"));
  EXPECT_THAT(katspp({"replay", "out/" + refuted.reproducer}).output, HasSubstr("is reproduced"));
}

TEST_F(SharedBoundsRun, AnotherJobsProofConfirmsAClaim) {
  const std::string claim = solver("local-search") + "factor = 1.05\n";
  run(unsolved_instances() + claim, {}, "alone");
  EXPECT_EQ(verdict_of(records("alone").at(0), "claimed-factor"), Verdict::kUndecided);
  run(unsolved_instances() + claim + solver("branch-cut"));
  EXPECT_EQ(verdict_of(records().at(0), "claimed-factor"), Verdict::kPass);
  EXPECT_EQ(verdict_of(records().at(1), "optimal"), Verdict::kPass);
}

TEST_F(SharedBoundsRun, VerdictsDependNeitherOnWorkersNorOnResuming) {
  const std::string suite =
      unsolved_instances() + solver("branch-cut") + solver("local-search") + "factor = 1.05\n";
  run(suite, {"--jobs", "1"}, "one");
  run(suite, {"--jobs", "3"});
  EXPECT_EQ(timeless(), timeless("one"));

  const std::string first = results::to_json_line(records().at(0));
  std::ofstream(scratch.path("out/records.jsonl")) << first << '\n';
  EXPECT_EQ(run(suite, {"--resume"}).code, 0);
  EXPECT_EQ(timeless(), timeless("one"));
}

}  // namespace
}  // namespace katspp::runner
