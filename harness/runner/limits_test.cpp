// Runs whose instances have limits: who gets them, and what becomes of their failures.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "harness/runner/failures/reproducer.hpp"
#include "harness/testing/suite_fixture.hpp"

namespace katspp::runner {
namespace {

using ::testing::HasSubstr;

class LimitedRun : public testing::SuiteFixture {
 protected:
  static std::string answering(const std::string& members) {
    return shell_solver("echo '{" + members + "}'");
  }

  static Verdict verdict_of(const Record& record, std::string_view check) {
    const auto found = std::ranges::find(record.checks, check, &CheckResult::name);
    return record.checks.at(found - record.checks.begin()).verdict;
  }

  const std::string one_path = R"("paths": [["0", "1", "2", "3"]])";
  const std::string two_paths = R"("paths": [["0", "1", "3"], ["0", "2", "3"]])";
};

TEST_F(LimitedRun, ACommandGetsLimitsOnlyIfItAsks) {
  const std::string suite = uniform("n = 4\nservice = [0, 5]\ncount = 2") + answering(one_path);
  EXPECT_THAT(run(suite).output, HasSubstr("2 jobs with limits or service were not given"));
  EXPECT_EQ(records().size(), 2);
  EXPECT_THAT(run(suite, {"--resume"}).output, HasSubstr("2 jobs with limits"));

  const system::CommandResult asked = run(suite + "limits = true", {}, "asked");
  EXPECT_EQ(asked.code, 0) << asked.output;
  EXPECT_EQ(verdict_of(records("asked").at(3), "service"), Verdict::kPass);

  EXPECT_THAT(run(uniform("n = 4\nmin_stops = 1") + answering(one_path), {}, "none").error_tail,
              HasSubstr("only with 'limits = true'"));
}

TEST_F(LimitedRun, AFilesOwnLimitsAreWithheldToo) {
  ASSERT_EQ(katspp({"generate", "uniform", "n=4", "max_stops=1", "-o", "a.json"}).code, 0);
  EXPECT_THAT(
      run("[[instances]]\nfiles = 'a.json'\nmax_stops = [2, 'none']\n" + answering(one_path))
          .output,
      HasSubstr("1 job with limits or service was not given"));
}

TEST_F(LimitedRun, ShrinkingKeepsOnlyTheLimitThatMatters) {
  const std::string limits = "n = 4\nmin_stops = 1\nmax_stops = 1\nservice = 7\nmax_length = 9e6";
  EXPECT_EQ(run(uniform(limits) + answering(one_path) + "limits = true").code, 1);
  const std::string file = "out/failures/mine-stops.json";
  const Reproducer shrunk = read_reproducer(scratch.path(file));
  EXPECT_TRUE(shrunk.solver.takes_limits);
  EXPECT_EQ(shrunk.built.instance.problem.limits, PathLimits{.max_stops = 1});
  EXPECT_TRUE(shrunk.built.instance.problem.service.empty());
  EXPECT_THAT(testing::file_text(scratch.path(file)), HasSubstr("katspp-instance/2"));
  EXPECT_THAT(katspp({"replay", file}).output, HasSubstr("stops, is reproduced"));
}

TEST_F(LimitedRun, FewerPathsAreBetterWhateverTheyCost) {
  scratch.write("m.csv", "0,1,1,9\n9,0,50,1\n9,50,0,1\n9,9,9,0\n");
  const std::string suite =
      "[[instances]]\nfiles = 'm.csv'\nmetric = 'keep'\nto = '3'\nk = 'fewest'\nmax_stops = 2\n";
  ASSERT_EQ(run(suite + answering(one_path) + "limits = true", {}, "one").code, 0);
  ASSERT_EQ(run(suite + answering(two_paths) + "limits = true", {}, "two").code, 0);
  EXPECT_EQ(records("one").at(0).reference->lower, 52);
  EXPECT_EQ(records("two").at(0).reference->lower, 4);
  EXPECT_EQ(katspp({"compare", "two", "one", "--ignore-time"}).code, 0);
  EXPECT_THAT(katspp({"compare", "one", "two", "--ignore-time"}).output, HasSubstr("paths 1 → 2"));
}

TEST_F(LimitedRun, AnotherJobRefutesALeastK) {
  // Beyond the enumeration and with no budget, the reference has no solution of its own.
  std::string alone;
  for (int stop = 1; stop < 19; ++stop) {
    alone += fmt::format(R"({}["0", "{}", "19"])", stop > 1 ? ", " : "", stop);
  }
  const std::string suite =
      "reference_budget = 1e-9\n" + uniform("n = 20\nk = 'fewest'\nmax_stops = 9") +
      answering(fmt::format(R"("least_k": 3, "paths": [{}])", alone)) + "limits = true\n";
  EXPECT_EQ(run(suite, {}, "open").code, 0);
  EXPECT_EQ(verdict_of(records("open").at(0), "least-k"), Verdict::kUndecided);
  EXPECT_EQ(run(suite + solver("local-search"), {"--shrink-seconds", "0"}).code, 1);
  EXPECT_THAT(results::to_json_line(records().at(0)),
              HasSubstr("'local-search' found a solution with 2"));
}

TEST_F(LimitedRun, AbHandsLimitsToProgramsThatKnowThem) {
  scratch.write("suite.toml", uniform("n = 5\nservice = 3") + solver("greedy"));
  EXPECT_THAT(katspp({"ab", KATSPP_PROGRAM, "suite.toml", "--threshold=1e12"}).output,
              HasSubstr("No regression in 1 paired job"));
}

}  // namespace
}  // namespace katspp::runner
