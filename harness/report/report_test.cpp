#include "harness/report/report.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "harness/report/records_csv.hpp"
#include "harness/report/run_summary.hpp"
#include "harness/testing/browser.hpp"
#include "harness/testing/written_runs.hpp"

namespace katspp::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string kHostileName = "=</script><img src=x onerror=alert(1)>|\"'`\x1b[2J\n\xff]]>";

Record match_record(const std::string& matcher, int instance, double seconds) {
  Record record = passed_record("match", instance);
  record.solver = {"match", "match matcher=" + matcher, matcher};
  record.cpu_seconds = seconds;
  return record;
}

Record gap_record(int k, Cost cost) {
  Record record = passed_record("bicriteria", k, "gap");
  record.instance.k = k;
  record.instance.parameters = {{"chains", "3"}};
  record.reference = {.lower = 3 - k, .upper = 3 - k};
  record.cost = cost;
  record.lower_bound = 0;
  return record;
}

class Report : public ::testing::Test {
 protected:
  int report(const std::vector<Record>& records,
             const results::RunInfo& info = complete_run_info()) {
    std::ostringstream out;
    const int code = report::report_run(write_run(folder, records, info), out);
    printed = out.str();
    return code;
  }
  report::RunSummary summary_of(const std::vector<Record>& records) {
    return report::RunSummary::read(write_run(folder, records), [](const Record&) {});
  }
  [[nodiscard]] std::string file(const std::string& name) const {
    return file_text(folder + "/" + name);
  }

  ScratchFolder scratch;
  std::string folder = scratch.path("my run");
  std::string printed;
};

TEST_F(Report, CountsUndecidedJobsApartAndUsesTheBestBoundOfAnyJob) {
  std::vector<Record> records = passed_records({"exact", "greedy"}, 2);
  records[0].lower_bound = 110;
  records[1].cost = 220;
  records[3].checks.push_back({"factor", Verdict::kUndecided});
  const report::Tallies tallies = summary_of(records).tallies;
  // Greedy's ratios are 220/110 and 110/100.
  EXPECT_THAT(tallies.solver_table().rows.at(1),
              ElementsAre("greedy", "2", "1", "1", "0", "1.550", "2.000", "2.00 ms"));
  EXPECT_THAT(tallies.check_table().rows, ElementsAre(ElementsAre("coverage", "2 pass", "2 pass"),
                                                      ElementsAre("factor", "", "1 undecided")));
}

TEST_F(Report, SaysEverywhereWhatIsUncheckedAndWhoReturnedNothing) {
  std::vector<Record> records = passed_records({"mine"}, 6);
  records[0].checks.push_back({"factor", Verdict::kUndecided, "OPT is unknown"});
  records[1].checks.push_back({"factor", Verdict::kUndecided});
  records[2].checks.clear();
  records[3].cost = records[4].cost = std::nullopt;
  records[4].reference = {.infeasible = true};
  EXPECT_THAT(summary_of(records).unchecked.table().rows,
              ElementsAre(ElementsAre("factor", "mine", "2", "uniform 0: OPT is unknown"),
                          ElementsAre("all", "mine", "1", HasSubstr("no check"))));
  ASSERT_EQ(report(records), 0);
  for (const std::string& text :
       {printed, file("summary.md"), file("report.html"), file("junit.xml")}) {
    EXPECT_THAT(text,
                AllOf(HasSubstr("3 passed, 3 undecided, 0 failed. 1 job returned no solution"),
                      HasSubstr("1 job had an instance that is proved infeasible"),
                      HasSubstr("uniform 0: OPT is unknown")));
  }
  EXPECT_THAT(file("junit.xml"), HasSubstr(R"(skipped="4")"));
}

TEST_F(Report, EndsWithWhatWasCheckedAndOneRowForASolverOfManyVariants) {
  std::vector<Record> records = passed_records({"greedy", "mine"}, 2);
  records[0].instance.n = records[1].instance.n = 4;
  records[1].checks.push_back({"factor", Verdict::kUndecided});
  records[1].solver.label = "mine b=1";
  records.push_back(match_record("jv", 2, 1));
  ASSERT_EQ(report(records), 0);
  EXPECT_THAT(printed, AllOf(HasSubstr("\nmine b=1 "), Not(HasSubstr("fastest")),
                             HasSubstr("Made 5 checks of 1 kind on 2 solvers and 1 matcher, over 3 "
                                       "instances with n from 4 to 10.\nPASSED")));

  for (int b = 2; b < 40; ++b) {
    records.push_back(passed_record("mine", 3));
    records.back().solver.label = "mine b=" + std::to_string(b);
  }
  records.back().cost = 300;
  ASSERT_EQ(report(records), 0);
  // 39 jobs have the ratio 1.1, and one has 3.
  EXPECT_THAT(printed, ::testing::ContainsRegex("\nmine +40 +0 +0 +1\\.14[78] +3\\.000 "));
  EXPECT_THAT(printed, Not(HasSubstr("b=")));
  EXPECT_THAT(file("summary.md"), AllOf(HasSubstr("mine b=39"), HasSubstr("fastest")));
}

TEST_F(Report, EndsARunOfMatchersWithTheirRanking) {
  ASSERT_EQ(report({match_record("jv", 0, 1), match_record("sparse", 0, 2)}), 0);
  EXPECT_THAT(printed, AllOf(HasSubstr("fastest"), HasSubstr("on 2 matchers, over 1 instance"),
                             Not(HasSubstr("cost/bound"))));
}

TEST_F(Report, TrustsNoBoundOfAFailedJobAndDividesByNoZero) {
  std::vector<Record> records = passed_records({"liar", "plain"}, 1);
  fail_coverage(records[0]);
  records[1].lower_bound = 0;
  const report::RatioTally ratio = summary_of(records).tallies.solvers().at("plain").ratio;
  EXPECT_EQ(ratio.count, 0);
  EXPECT_EQ(ratio.without_bound, 1);
}

TEST_F(Report, AFailureGivesExitOneAndItsReplayCommandOnce) {
  std::vector<Record> records = passed_records({"mine"}, 4);
  EXPECT_EQ(report(records), 0);
  fail_coverage(records[1]);
  fail_coverage(records[2]);
  records[3].status = Status::kCrash;
  EXPECT_EQ(report(records), 1);
  const std::string replay = "katspp replay '" + folder + "/failures/coverage.json'";
  EXPECT_THAT(printed, AllOf(HasSubstr("(and 1 like it)"), HasSubstr("node 3 is not visited"),
                             HasSubstr(replay), HasSubstr("FAILED")));
  EXPECT_THAT(file("summary.md"), HasSubstr("\n    " + replay + "\n"));
  EXPECT_THAT(file("junit.xml"), HasSubstr(R"(tests="4" failures="2" errors="1")"));
}

TEST_F(Report, AnUnfinishedOrTruncatedRunIsNeverAPass) {
  results::RunInfo info = complete_run_info();
  info.complete = false;
  EXPECT_EQ(report(passed_records({"a"}, 2), info), 3);
  EXPECT_THAT(file("junit.xml"), HasSubstr(R"(tests="3" failures="0" errors="1")"));

  ASSERT_EQ(report(passed_records({"a"}, 2)), 0);
  std::filesystem::resize_file(folder + "/records.jsonl", file("records.jsonl").size() - 5);
  std::ostringstream out;
  EXPECT_EQ(report::report_run(folder, out), 3);
}

TEST_F(Report, RanksMatchersWithIntervalsAndPutsFailuresLast) {
  std::vector<Record> records;
  for (int instance = 0; instance < 8; ++instance) {
    records.push_back(match_record("sparse", instance, 0.001));
    records.push_back(
        match_record("jv", instance, 0.004 * std::exp(instance % 2 == 0 ? 0.1 : -0.1)));
    records.push_back(match_record("broken", instance, 1));
  }
  fail_coverage(records[2]);
  const report::MatcherRanking ranking = summary_of(records).matchers;
  // The standard error is 0.1 / √7, and t for 7 degrees of freedom and a risk of 1/600 is 4.36.
  EXPECT_THAT(ranking.table().rows, ElementsAre(ElementsAre("uniform", "10", "sparse", "1.00 ms",
                                                            "4.0× ±18%", "1 failed")));
  const report::PerformanceProfile& jv = ranking.profiles().at("jv");
  EXPECT_EQ(jv.contests, 8);
  EXPECT_EQ(jv.finished[15], 4);
  EXPECT_EQ(jv.finished[18], 4);
}

TEST_F(Report, NamesNoWinnerFromOneTimingOrFromASmallDifference) {
  const auto row = [&](int instances, double seconds) {
    std::vector<Record> records;
    for (int instance = 0; instance < instances; ++instance) {
      records.push_back(match_record("auto", instance, 2e-6));
      records.push_back(match_record("jv", instance, seconds));
    }
    return summary_of(records).matchers.table().rows.at(0);
  };
  EXPECT_THAT(row(1, 6e-6), ElementsAre("uniform", "10", "tie", "2.00 µs", "3.0× ?"));
  EXPECT_EQ(row(20, 2.04e-6).at(2), "tie");
  EXPECT_EQ(row(20, 2.4e-6).at(2), "auto");
}

TEST_F(Report, PlotsCostAgainstTimeAndProfilesIt) {
  std::vector<Record> records = passed_records({"search", "greedy", "extra paths"}, 1);
  records[0].wall_seconds = 4;
  records[0].cost = 100;
  records[0].improvements = {{1, 150}, {2, 120}};
  records[2].paths = 2;
  records[2].cost = 1;
  const report::RouteQuality routes = summary_of(records).routes;
  EXPECT_EQ(routes.profiles.size(), 2);
  EXPECT_EQ(routes.profiles.at("search").finished[0], 1);
  // 10% is a thousand times the least excess, and 8 log2(1000) is 79.7.
  EXPECT_EQ(routes.profiles.at("greedy").finished[80], 1);
  std::vector<double> excess;
  const std::vector<report::Curve> curves = routes.convergence.curves();
  for (const Point& point : curves.at(1).points) {
    excess.push_back(std::round(point.y));
  }
  EXPECT_THAT(excess, ElementsAre(50, 50, 20, 20, 0));
}

TEST_F(Report, FitsTheExponentDespiteAFixedOverhead) {
  std::vector<Record> records;
  for (const int n : {5, 10, 100, 1000, 2000, 4000}) {
    Record& record = records.emplace_back(passed_record("cubic", n));
    record.instance.n = n;
    record.cpu_seconds = 1e-5 + 1e-9 * std::pow(n, 3);
  }
  EXPECT_NEAR(report::fitted_slope(summary_of(records).times.curves().at(0).points).value(), 3,
              0.01);
  EXPECT_FALSE(report::fitted_slope({{3, 1}}));
}

TEST_F(Report, PlotsTheGapAgainstK) {
  const auto curves = summary_of({gap_record(1, 2), gap_record(2, 2)}).gaps.curves();
  ASSERT_EQ(curves.size(), 2);
  EXPECT_EQ(curves[0].chart + " " + curves[0].name, "3 chains OPT");
  EXPECT_EQ(curves[0].points.at(1).y, 1);
  EXPECT_EQ(curves[1].points.at(1).y, 2);
}

TEST_F(Report, StaysSmallWhenEveryJobFailsUnderALongNameOfItsOwn) {
  std::vector<Record> records;
  for (int job = 0; job < 1500; ++job) {
    const std::string name = std::to_string(job) + std::string(300, '<');
    records.push_back(passed_record(name, job, name));
    fail_coverage(records.emplace_back(passed_record(name, job, name)));
    records.back().reproducer = name;
  }
  EXPECT_EQ(report(records), 1);
  EXPECT_LT(file("report.html").size(), 5'000'000);
  EXPECT_THAT(printed, HasSubstr("And 1490 more failed jobs"));
  EXPECT_THAT(file("junit.xml"), HasSubstr("1 went wrong"));
}

TEST_F(Report, ExportsCostsInTheInputsUnits) {
  Record record = passed_record("=a,\"b\"", 0);
  record.instance.decimals = 2;
  std::ostringstream csv;
  report::write_records_csv(write_run(folder, {record}), csv);
  EXPECT_THAT(csv.str(), AllOf(HasSubstr(",status,cost,lower_bound,"), HasSubstr(",ok,1.1,1,"),
                               HasSubstr(R"(,"'=a,""b""",)")));
}

TEST_F(Report, NamesStayTextEverywhere) {
  results::RunInfo info = complete_run_info();
  info.suite_name = kHostileName;
  std::vector<Record> records = {passed_record(kHostileName, 0, kHostileName), gap_record(1, 2),
                                 match_record(kHostileName, 1, 1), match_record("jv", 1, 2),
                                 passed_record(kHostileName, 2)};
  records[0].improvements = {{1e-4, 200}, {2e-4, 110}};
  records.insert(records.begin(), passed_record("rival", 0, kHostileName));
  fail_coverage(records.back());
  records.back().message = records.back().standard_error = kHostileName;
  ASSERT_EQ(report(records, info), 1);
  EXPECT_THAT(printed, Not(HasSubstr("\x1b")));
  EXPECT_THAT(file("summary.md"), HasSubstr(R"(\<img src=x onerror=alert(1)\>\|)"));
  for (const char* name : {"junit.xml", "report.html"}) {
    EXPECT_THAT(file(name), Not(::testing::ContainsRegex("<img|\x1b"))) << name;
  }
  EXPECT_THAT(file("report.html"), HasSubstr("Released under the MIT License"));

  const std::optional<std::string> page = drawn_page(folder + "/report.html");
  if (!page) {
    GTEST_SKIP() << "chromium is not on the PATH, so the page was not drawn";
  }
  EXPECT_THAT(*page, AllOf(HasSubstr("&lt;img src=x"), Not(HasSubstr("<img"))));
  std::size_t place = 0;
  for (const char* part :
       {"FAILED", "katspp replay", "Ranking of matchers", "<canvas", "Time against n", "<canvas",
        "Cost against time", "<canvas", "Profiles of cost", "<canvas", "proven factor", "<canvas",
        "Figure 1", "<canvas", "Check × solver", "1 fail"}) {
    place = page->find(part, place + 1);
    ASSERT_NE(place, std::string::npos) << part;
  }
}

}  // namespace
}  // namespace katspp::testing
