#include "harness/runner/jobs/improvements.hpp"
#include "harness/system/calibration.hpp"
#include "harness/testing/suite_fixture.hpp"

namespace katspp::testing {
namespace {

using Measuring = SuiteFixture;

TEST_F(Measuring, AJobsPeakDoesNotDependOnTheJobsBeforeIt) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the sanitizer's allocator keeps freed memory";
#endif
  const std::string posed = "[[assignments]]\nfamily = \"assignment-uniform\"\nn = 300\n";
  const auto peaks = [&](const std::string& names, const std::string& out) {
    run(posed + "[[matchers]]\nname = " + names + "\n", {"--jobs", "1"}, out);
    std::map<std::string, double> mebibytes;
    for (const Record& record : records(out)) {
      mebibytes[record.solver.matcher] = static_cast<double>(record.peak_bytes) / (1 << 20);
    }
    return mebibytes;
  };
  const auto rising = peaks(R"(["jv", "lemon-network-simplex", "lemon-cost-scaling"])", "rising");
  const auto falling = peaks(R"(["lemon-cost-scaling", "lemon-network-simplex", "jv"])", "falling");
  for (const auto& [matcher, mebibytes] : rising) {
    EXPECT_NEAR(falling.at(matcher), mebibytes, 2.5) << matcher;
  }
  // LEMON's graph takes at least 50 bytes for each of the 90,000 entries.
  EXPECT_GT(falling.at("lemon-cost-scaling"), falling.at("jv") + 4);
}

TEST_F(Measuring, ASearchRecordsItsImprovementsAndTheMachinesSpeed) {
  run("[[instances]]\nfamily = \"euclidean\"\nn = 40\n" + solver("local-search"));
  const Record record = records().at(0);
  ASSERT_FALSE(record.improvements.empty());
  EXPECT_EQ(record.improvements.back().cost, record.cost);
  EXPECT_LE(record.improvements.back().seconds, record.wall_seconds);
  EXPECT_GT(record.calibration_seconds, 0);
}

TEST_F(Measuring, ACommandReportsItsOwnProgress) {
  const auto record_of = [&](const std::string& members, const std::string& out) {
    run(uniform("n = 3") + shell_solver(R"(echo '{"paths": [["0", "1", "2"]], )" + members + "}'"),
        {"--shrink-seconds", "0"}, out);
    return records(out).at(0);
  };
  const Record record = record_of(
      R"("cut_short": true, "improvements": [{"seconds": 1, "cost": 9}, {"seconds": 2, "cost": 7}])",
      "good");
  EXPECT_TRUE(record.cut_short);
  EXPECT_EQ(record.improvements, (std::vector<Improvement>{{1, 9}, {2, 7}}));
  const Record bad = record_of(R"("improvements": [{"seconds": -1, "cost": 9}])", "bad");
  EXPECT_EQ(bad.status, Status::kError);
  EXPECT_THAT(bad.message, ::testing::HasSubstr("'seconds'"));
}

TEST_F(Measuring, ASolverMayLeaveOutSmallInstances) {
  run(uniform("n = [5, 6, 7]") + solver("greedy") + "min_n = 6\nmax_n = 6\n");
  ASSERT_EQ(records().size(), 1);
  EXPECT_EQ(records()[0].instance.n, 6);
}

TEST(Improvements, AreThinnedButKeepTheFirstAndTheLast) {
  Record record;
  for (int step = 1; step <= 100'000; ++step) {
    runner::add_improvement(record, {step * 1e-3, 200'000 - step});
  }
  EXPECT_LT(record.improvements.size(), 130);
  EXPECT_EQ(record.improvements.front().cost, 199'999);
  EXPECT_EQ(record.improvements.back().cost, 100'000);
}

TEST(Calibration, IsTheSameWorkAsInStoredRuns) {
  EXPECT_EQ(system::run_calibration_workload(), 31608923U);
}

}  // namespace
}  // namespace katspp::testing
