#include "harness/compare/comparison.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "harness/testing/written_runs.hpp"
#include "katspp/error.hpp"
#include "lib/base/random.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

std::vector<std::string> findings(const compare::Comparison& comparison) {
  std::vector<std::string> lines;
  for (const compare::Regression& regression : comparison.regressions) {
    lines.push_back(std::string(name_of(regression.kind)) + ": " + regression.subject);
  }
  return lines;
}

compare::Comparison compare_sets(const compare::ResultSet& base, const compare::ResultSet& next) {
  compare::Comparison comparison = compare::compare_exactly(base, next);
  compare::compare_times(base, next, {}, comparison);
  return comparison;
}

class Compare : public ::testing::Test {
 protected:
  compare::Comparison compare(const results::RunInfo& info = complete_run_info()) {
    return compare_paths(write_run(scratch.path("base"), base),
                         write_run(scratch.path("new"), next, info));
  }
  compare::Comparison compare_paths(const std::string& first, const std::string& second) {
    return compare_sets(compare::ResultSet::read(first, catalog),
                        compare::ResultSet::read(second, catalog));
  }
  compare::Comparison compare_benchmarks(const std::string& base_rows,
                                         const std::string& new_rows) {
    return compare_paths(scratch.write("a.json", R"({"benchmarks": [)" + base_rows + "]}"),
                         scratch.write("b.json", R"({"benchmarks": [)" + new_rows + "]}"));
  }

  ScratchFolder scratch;
  Catalog catalog;
  std::vector<Record> base = passed_records({"greedy"}, 8);
  std::vector<Record> next = base;
};

TEST_F(Compare, FindsEachExactRegressionAndPutsTheWorstFirst) {
  EXPECT_EQ(compare().exit_code(), 0);
  next[0].work.rows_scanned += 1;
  next[1].checks[0].verdict = Verdict::kUndecided;
  next[2].lower_bound = 99;
  next[3].cost = 111;
  next[4].cost = 200;
  next[5].cost = std::nullopt;
  fail_coverage(next[6]);
  next.pop_back();
  const compare::Comparison comparison = compare();
  EXPECT_THAT(findings(comparison),
              ElementsAre("failure: uniform 6 | greedy", "missing: uniform 7 | greedy",
                          "cost: uniform 5 | greedy", "cost: uniform 4 | greedy",
                          "cost: uniform 3 | greedy", "bound: uniform 2 | greedy",
                          "check: uniform 1 | greedy", "work: uniform 0 | greedy"));
  EXPECT_EQ(comparison.exit_code(), 1);
  EXPECT_THAT(compare::comparison_text(comparison), HasSubstr("cost 110 → 200"));
  EXPECT_THAT(compare::comparison_markdown(comparison), HasSubstr("| uniform 4 \\| greedy |"));
  EXPECT_THAT(compare::comparison_json(comparison), HasSubstr(R"("passed": false)"));
}

TEST_F(Compare, ImprovementsOldFailuresAndResultsCutShortAreNoRegressions) {
  next[0].cost = 100;
  next[1].work.rows_scanned = 1;
  fail_coverage(base[2]);
  fail_coverage(base[3]);
  fail_coverage(next[3]);
  base[4].cut_short = true;
  next[4].cost = 500;
  next[4].wall_seconds = next[4].cpu_seconds = 9;
  next[5].instance.decimals = 1;
  next[5].cost = 1100;
  next[5].lower_bound = 1000;
  const compare::Comparison comparison = compare();
  EXPECT_THAT(findings(comparison), IsEmpty());
  EXPECT_EQ(comparison.improved, 3);
  EXPECT_THAT(comparison.notes, Contains("1 job failed in both"));
}

TEST_F(Compare, JobsThatNowRunIntoTheirTimeLimitAreSlower) {
  for (Record& record : next) {
    record.cut_short = true;
    record.wall_seconds = record.cpu_seconds *= 50;
  }
  EXPECT_THAT(findings(compare()), Contains(HasSubstr("time: greedy")));
}

TEST_F(Compare, AnUnfinishedRunIsNoPass) {
  results::RunInfo unfinished = complete_run_info();
  unfinished.complete = false;
  EXPECT_EQ(compare(unfinished).exit_code(), 3);
  EXPECT_THAT(compare::comparison_json(compare(unfinished)), HasSubstr(R"("passed": false)"));
  EXPECT_THAT(compare::comparison_text(compare(unfinished)), ::testing::StartsWith("Incomplete"));
}

TEST_F(Compare, AnotherFaultOrAFailingNewJobIsANewFailure) {
  fail_coverage(base[0]);
  next[0].status = Status::kCrash;
  fail_coverage(next.emplace_back(passed_record("other", 0)));
  EXPECT_THAT(findings(compare()),
              ElementsAre("failure: uniform 0 | greedy", "failure: uniform 0 | other"));
}

TEST_F(Compare, NothingInCommonIsAnError) {
  results::RunInfo reseeded = complete_run_info();
  reseeded.seed = 2;
  EXPECT_THAT([&] { compare(reseeded); }, ThrowsMessage<InputError>(HasSubstr("seeds")));
  next = passed_records({"other"}, 8);
  EXPECT_THAT([&] { compare(); }, ThrowsMessage<InputError>(HasSubstr("no job in common")));
  EXPECT_THROW(compare_benchmarks("", ""), InputError);
}

TEST_F(Compare, SaysWhenTimesCannotBeJudged) {
  for (Record& record : next) {
    record.cpu_seconds *= 1.1;
  }
  EXPECT_THAT(findings(compare()), ElementsAre("time: greedy on uniform"));
  results::RunInfo elsewhere = complete_run_info();
  elsewhere.provenance.cpu = "another CPU";
  EXPECT_THAT(compare::comparison_text(compare(elsewhere)), HasSubstr("the machines differ"));
  EXPECT_EQ(compare(elsewhere).exit_code(), 0);
  base.resize(2);
  EXPECT_THAT(compare().notes, Contains(HasSubstr("too few samples")));
  EXPECT_THAT(compare::comparison_text(compare()), HasSubstr("times not judged"));
}

TEST_F(Compare, AnExternalSolverGoesByWallTime) {
  base = next = passed_records({"greedy", "external"}, 8);
  for (Record& record : next) {
    record.wall_seconds *= 2;
  }
  EXPECT_THAT(findings(compare()), ElementsAre("time: external on uniform"));
}

TEST_F(Compare, FindsASlowdownOfTheLargestSizeAlone) {
  base = passed_records({"greedy"}, 100);
  for (int place = 90; place < 100; ++place) {
    base[place].instance.n = 1000;
  }
  next = base;
  for (int place = 90; place < 100; ++place) {
    next[place].cpu_seconds *= 2;
  }
  EXPECT_THAT(findings(compare()), ElementsAre("time: greedy on uniform, n = 1000"));
}

TEST_F(Compare, ReadsGoogleBenchmarksUnitsAggregatesErrorsAndNaN) {
  const auto rows = [](const std::string& time, const std::string& unit, int repetitions) {
    const std::string row = R"({"name": "a \" NaN", "run_type": "iteration", "cpu_time": )" + time +
                            R"(, "time_unit": ")" + unit + "\"},";
    std::string text;
    for (int repetition = 0; repetition < repetitions; ++repetition) {
      text += row;
    }
    return text + R"({"name": "cv", "run_name": "a \" NaN", "run_type": "aggregate",
                      "aggregate_name": "cv", "cpu_time": NaN, "rate": -Infinity})";
  };
  EXPECT_THAT(findings(compare_benchmarks(rows("2", "ms", 5), rows("2000", "us", 4))), IsEmpty());
  EXPECT_THAT(findings(compare_benchmarks(rows("2", "ms", 5), rows("3000", "us", 5))),
              ElementsAre("time: benchmarks on a \" NaN"));
  EXPECT_THAT(findings(compare_benchmarks(
                  R"({"name": "b", "cpu_time": 1}, {"name": "c", "cpu_time": 1})",
                  R"({"name": "b", "error_occurred": true, "error_message": "no"})")),
              ElementsAre("failure: b", "missing: c"));
}

TEST_F(Compare, PassesNoSkippedBenchmarkAndNoSlowerAggregate) {
  const auto reports = [&](const std::string& first, const std::string& second) {
    const std::string folder = KATSPP_SOURCE_DIR "/testdata/benchmarks/gb-";
    return compare_paths(folder + first + ".json", folder + second + ".json");
  };
  EXPECT_THAT(findings(reports("base", "skipped")), ElementsAre("failure: B"));
  EXPECT_THAT(findings(reports("aggregates-base", "aggregates-10x")),
              ElementsAre("time: benchmarks on A"));
  EXPECT_THAT(findings(reports("aggregates-base", "aggregates-base")), IsEmpty());
  EXPECT_THAT(findings(reports("base", "other-cpu")), IsEmpty());
  EXPECT_THAT(reports("base", "other-cpu").notes, Contains(HasSubstr("2000 → 1000 MHz")));
  EXPECT_THAT(findings(compare_benchmarks(R"({"name": "b", "cpu_time": 1})",
                                          R"({"name": "b", "cpu_time": NaN})")),
              ElementsAre("failure: b"));
  EXPECT_THAT([&] { compare_benchmarks(R"({"name": "b", "cpu_time": "1"})", ""); },
              ThrowsMessage<InputError>(HasSubstr(R"("cpu_time" is of type string, not number)")));
}

TEST_F(Compare, TwoUnknownCpusAreNotTheSame) {
  results::RunInfo info = complete_run_info();
  info.provenance.cpu = "unknown";
  const std::string run = write_run(scratch.path("run"), base, info);
  EXPECT_THAT(compare_paths(run, run).notes, Contains(HasSubstr("unknown, so no time is judged")));
}

/// Four solvers on three families, with each job's time scattered by ±15%.
compare::ResultSet noisy_run(base::Random& random, double machine, double first_solver) {
  compare::ResultSet results;
  for (int job = 0; job < 1200; ++job) {
    const std::string solver(1, static_cast<char>('a' + job % 4));
    results.add(
        {.id = std::to_string(job),
         .solver = solver,
         .algorithm = solver,
         .family = std::to_string(job / 400),
         .seconds = machine * (job % 4 == 0 ? first_solver : 1) * (0.85 + 0.3 * random.unit())});
  }
  return results;
}

TEST(CompareTimes, TellsTheMachinesDriftFromASlowdown) {
  base::Random random(1);
  for (const double drift : {0.8, 1.0, 1.1, 1.6}) {
    const compare::ResultSet base = noisy_run(random, 1, 1);
    EXPECT_THAT(findings(compare_sets(base, noisy_run(random, drift, 1))), IsEmpty()) << drift;
    EXPECT_THAT(findings(compare_sets(base, noisy_run(random, drift, 1.6))),
                Contains("time: a on all"));
  }
  const compare::ResultSet base = noisy_run(random, 1, 1);
  EXPECT_THAT(findings(compare_sets(base, noisy_run(random, 1, 1.12))), Contains("time: a on all"));
  EXPECT_EQ(compare_sets(base, noisy_run(random, 2.2, 1)).regressions.size(), 4 * (3 + 1));
  EXPECT_THAT(compare_sets(base, noisy_run(random, 1.3, 1)).notes, Contains(HasSubstr("drift")));
}

TEST(Statistics, MatchPublishedQuantilesAndTheTextbookInterval) {
  EXPECT_NEAR(compare::critical_t(4, 0.05), 2.776, 1e-3);
  // The mean is 3 and its standard error √(2.5/5).
  const compare::Estimate estimate = compare::trimmed_mean({1, 2, 3, 4, 5}, 0.05);
  EXPECT_NEAR(estimate.high, 3 + 2.776 * std::sqrt(0.5), 1e-3);
  EXPECT_NEAR(estimate.low, 3 - 2.776 * std::sqrt(0.5), 1e-3);
}

TEST(Statistics, IntervalsMissAsOftenAsClaimedDespiteWildSamples) {
  base::Random random(2);
  int misses = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    std::vector<double> samples(20);
    for (double& sample : samples) {
      const double scale = random.chance(0.1) ? 50 : 1;
      sample = scale * (random.unit() - 0.5);
    }
    const compare::Estimate estimate = compare::trimmed_mean(samples, 0.05);
    misses += estimate.low > 0 || estimate.high < 0 ? 1 : 0;
  }
  EXPECT_NEAR(misses, 50, 25);
}

}  // namespace
}  // namespace katspp::testing
