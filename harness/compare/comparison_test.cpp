#include "harness/compare/comparison.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "harness/testing/written_runs.hpp"
#include "katspp/error.hpp"
#include "lib/base/random.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

std::vector<std::string> findings(const compare::Comparison& comparison) {
  std::vector<std::string> lines;
  for (const compare::Regression& regression : comparison.regressions) {
    lines.push_back(std::string(name_of(regression.kind)) + ": " + regression.subject);
  }
  return lines;
}

class Compare : public ::testing::Test {
 protected:
  compare::Comparison compare(const results::RunInfo& info = complete_run_info()) {
    return compare_paths(write_run(scratch.path("base"), base),
                         write_run(scratch.path("new"), next, info));
  }
  compare::Comparison compare_paths(const std::string& first, const std::string& second) {
    return compare::compare_runs(compare::ResultSet::read(first, catalog),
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
  next[4].cost = 120;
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

TEST_F(Compare, WorkIsLeftOutOnlyWhereATimeLimitedSearchProvedItsOptimum) {
  base = passed_records({"auto time_limit=1", "branch-cut time_limit=1", "auto"}, 1);
  base[0].solver.name = "auto";
  base[1].solver.name = "branch-cut";
  for (Record& record : base) {
    record.lower_bound = record.cost;
  }
  next = base;
  for (Record& record : next) {
    record.work.steps += 1;
  }
  EXPECT_THAT(findings(compare()),
              ::testing::UnorderedElementsAre("work: uniform 0 | branch-cut time_limit=1",
                                              "work: uniform 0 | auto"));
}

TEST_F(Compare, AnUnfinishedRunIsNoPass) {
  results::RunInfo unfinished = complete_run_info();
  unfinished.complete = false;
  EXPECT_EQ(compare(unfinished).exit_code(), 3);
  EXPECT_THAT(compare::comparison_json(compare(unfinished)), HasSubstr(R"("passed": false)"));
  EXPECT_THAT(compare::comparison_text(compare(unfinished)), StartsWith("Incomplete"));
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
  EXPECT_THAT(compare::comparison_text(compare()),
              AllOf(StartsWith("Undecided"), HasSubstr("0 of 1 series decided")));
  compare::Comparison strict = compare();
  EXPECT_EQ(strict.exit_code(), 0);
  strict.must_be_decided = true;
  EXPECT_EQ(strict.exit_code(), 3);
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
  EXPECT_FALSE(compare_paths(run, run).is_decided());
}

TEST_F(Compare, TheHeadlineSaysWhatWasRuledOut) {
  for (Record& record : next) {
    record.cpu_seconds *= 1.02;
  }
  EXPECT_THAT(
      compare::comparison_text(compare()),
      AllOf(StartsWith("No regression in 8 paired jobs"), HasSubstr("1 of 1 series decided"),
            HasSubstr("slowdown beyond +2.0% is ruled out")));
}

TEST_F(Compare, OneSampleIsEnoughForATenfoldSlowdown) {
  const auto one = [&](const std::string& time) {
    return compare_benchmarks(R"({"name": "b", "cpu_time": 1})",
                              R"({"name": "b", "cpu_time": )" + time + "}");
  };
  EXPECT_THAT(findings(one("10")), ElementsAre("time: benchmarks on b"));
  EXPECT_FALSE(one("2").is_decided());
}

TEST_F(Compare, FindsMoreMemoryBeyondTheAllocatorsSlack) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  const std::vector<std::pair<int, int>> peaks = {{10, 400}, {10, 20}, {400, 450}, {0, 400}};
  for (std::size_t job = 0; job < peaks.size(); ++job) {
    base[job].peak_bytes = peaks[job].first * kMebibyte;
    next[job].peak_bytes = peaks[job].second * kMebibyte;
  }
  EXPECT_THAT(findings(compare()), ElementsAre("memory: uniform 0 | greedy"));
  EXPECT_EQ(compare().regressions.at(0).detail, "peak 10.0 MiB → 400.0 MiB");
}

/// A search of one second on 30 instances, whose costs are scattered by ±0.5%.
std::vector<Record> time_limited_records(base::Random& random, double factor) {
  std::vector<Record> records = passed_records({"local-search"}, 30);
  for (Record& record : records) {
    record.cut_short = true;
    record.wall_seconds = 1;
    record.cost = std::llround(1e6 * factor * (0.995 + 0.01 * random.unit()));
  }
  return records;
}

TEST_F(Compare, TellsADearerSearchFromChance) {
  base::Random random(4);
  for (int trial = 0; trial < 10; ++trial) {
    base = time_limited_records(random, 1);
    next = time_limited_records(random, 1);
    EXPECT_THAT(findings(compare()), IsEmpty());
    EXPECT_TRUE(compare().is_decided());
    next = time_limited_records(random, 1.01);
    EXPECT_THAT(findings(compare()), ElementsAre("quality: local-search on uniform"));
  }
  for (Record& record : next) {
    record.cost.reset();
  }
  EXPECT_EQ(compare().exit_code(), 1);
}

TEST_F(Compare, ASearchThatReachesTheSameCostLaterHasAWorsePrimalIntegral) {
  base::Random random(5);
  base = next = time_limited_records(random, 1);
  for (std::size_t job = 0; job < base.size(); ++job) {
    base[job].cost = next[job].cost = 100;
    base[job].improvements = {{0, 100}};
    next[job].improvements = {{0.1, 105}, {0.5, 100}};
  }
  // The gap is 10% for a tenth of the time, and 5% for four tenths.
  ASSERT_THAT(findings(compare()), ElementsAre("quality: local-search on uniform"));
  EXPECT_THAT(compare().regressions[0].detail, StartsWith("primal integral +3.0%"));
}

TEST_F(Compare, DoesNotBlameASearchForWhatASlowerMachineCostsIt) {
  // The cost falls by about 1% in each tenth of a second on the base's machine.
  const auto searches = [](double machine, double program) {
    std::vector<Record> records = passed_records({"local-search"}, 30);
    for (Record& record : records) {
      record.cut_short = true;
      record.wall_seconds = 1;
      record.calibration_seconds = machine;
      for (int step = 0; step * machine * program < 100; ++step) {
        record.cost = 1000 - step;
        record.improvements.push_back({step * machine * program / 100, *record.cost});
      }
    }
    return records;
  };
  base = searches(1, 1);
  next = searches(1.3, 1);
  EXPECT_THAT(findings(compare()), IsEmpty());
  EXPECT_FALSE(compare().is_decided());
  next = searches(1, 1.3);
  EXPECT_THAT(findings(compare()), Contains("quality: local-search on uniform"));
  next = searches(1.1, 1.5);
  EXPECT_THAT(findings(compare()), Contains("quality: local-search on uniform"));
  // Nor does a faster machine clear a slower program.
  next = searches(1 / 1.3, 1.3);
  EXPECT_FALSE(compare().is_decided());
}

TEST_F(Compare, TwoSolversOfOneRunArePairedByInstance) {
  base = passed_records({"greedy", "exact-dp"}, 8);
  for (std::size_t job = 1; job < base.size(); job += 2) {
    base[job].cpu_seconds *= 3;
    base[job].cost = 100;
  }
  const auto run = compare::ResultSet::read(write_run(scratch.path("run"), base), catalog);
  const compare::ResultSet greedy = run.of_solver("greedy");
  const compare::ResultSet exact = run.of_solver("exact-dp");
  EXPECT_THAT(findings(compare::compare_solvers(greedy, exact, {})),
              ElementsAre("time: exact-dp on uniform"));
  EXPECT_THAT(findings(compare::compare_solvers(exact, greedy, {})),
              ElementsAre("quality: greedy on uniform"));
  EXPECT_THAT([&] { return run.of_solver("jv"); },
              ThrowsMessage<InputError>(HasSubstr("exact-dp, greedy")));
}

struct Speeds {
  double machine = 1;
  double program = 1;
  double first_solver = 1;
};

/// Four solvers on three families, with each time scattered by ±15%.
compare::ResultSet noisy_run(base::Random& random, Speeds speeds, bool calibrated) {
  const auto noise = [&] { return speeds.machine * (0.85 + 0.3 * random.unit()); };
  compare::ResultSet results;
  for (int job = 0; job < 1200; ++job) {
    const std::string solver(1, static_cast<char>('a' + job % 4));
    results.add({.id = std::to_string(job),
                 .instance = std::to_string(job / 4),
                 .solver = solver,
                 .algorithm = solver,
                 .family = std::to_string(job / 400),
                 .seconds = noise() * speeds.program * (job % 4 == 0 ? speeds.first_solver : 1),
                 .calibration_seconds = calibrated ? noise() : 0});
  }
  return results;
}

TEST(CompareTimes, TellTheMachinesDriftFromASlowdownOfOneSolver) {
  base::Random random(1);
  for (const bool calibrated : {false, true}) {
    const compare::ResultSet base = noisy_run(random, {}, calibrated);
    const auto found = [&](Speeds speeds) {
      return findings(compare::compare_runs(base, noisy_run(random, speeds, calibrated)));
    };
    for (const double drift : {0.8, 1.0, 1.1, 1.6}) {
      EXPECT_THAT(found({.machine = drift}), IsEmpty()) << drift;
      EXPECT_THAT(found({.machine = drift, .first_solver = 1.6}), Contains("time: a on all"));
    }
    EXPECT_THAT(found({.first_solver = 1.12}), Contains("time: a on all"));
    EXPECT_THAT(found({.program = 0.8, .first_solver = 1.25}), IsEmpty());
    EXPECT_EQ(found({.program = 2.4}).size(), 4 * (3 + 1));
  }
}

TEST(CompareTimes, FindASlowdownOfAllSolversOnlyByAComparableCalibration) {
  base::Random random(2);
  const compare::ResultSet base = noisy_run(random, {}, true);
  compare::ResultSet next = noisy_run(random, {.program = 1.15}, true);
  EXPECT_THAT(findings(compare::compare_runs(base, next)), Contains("time: d on all"));
  next.build = "other flags";
  const compare::Comparison unmeasured = compare::compare_runs(base, next);
  EXPECT_THAT(findings(unmeasured), IsEmpty());
  EXPECT_FALSE(unmeasured.is_decided());
  EXPECT_THAT(unmeasured.notes, Contains(HasSubstr("may pass for drift")));
}

TEST(CompareTimes, AllowForANeighbourThatTheCalibrationHardlyFeels) {
  // The neighbour takes the caches all along, and the core for two jobs in five.
  const auto run = [](double caches, double core) {
    compare::ResultSet results;
    for (int job = 0; job < 400; ++job) {
      const std::string solver = std::to_string(job % 4);
      const double machine = job % 5 < 2 ? core : 1;
      results.add({.id = std::to_string(job),
                   .instance = std::to_string(job / 4),
                   .solver = solver,
                   .algorithm = solver,
                   .seconds = machine * caches,
                   .calibration_seconds = machine});
    }
    return results;
  };
  const compare::Comparison disturbed = compare::compare_runs(run(1, 1), run(1.15, 1.2));
  EXPECT_THAT(findings(disturbed), IsEmpty());
  EXPECT_FALSE(disturbed.is_decided());
  EXPECT_THAT(disturbed.notes, Contains(HasSubstr("less steady in the new run")));
  EXPECT_EQ(findings(compare::compare_runs(run(1, 1.2), run(1.15, 1.2))).size(), 4);
}

TEST(CompareTimes, PoolSolversThatAreEachTooNoisy) {
  const auto run = [](double program) {
    compare::ResultSet results;
    for (int job = 0; job < 200; ++job) {
      const std::string solver = std::to_string(job % 50);
      // One of each solver's four jobs is disturbed in the new run.
      const double disturbance = program > 1 && (job % 50 + job / 50) % 4 == 0 ? 1.5 : 1;
      results.add({.id = std::to_string(job),
                   .instance = std::to_string(job / 50),
                   .solver = solver,
                   .algorithm = solver,
                   .seconds = program * disturbance,
                   .calibration_seconds = 1});
    }
    return results;
  };
  EXPECT_THAT(findings(compare::compare_runs(run(1), run(1.15))),
              ElementsAre("time: all solvers on all"));
  EXPECT_THAT(findings(compare::compare_runs(run(1), run(1.01))), IsEmpty());
}

TEST_F(Compare, DoesNotBelieveABenchmarkSteadierThanTheOthers) {
  // Busy spells add `spell` to a repetition. The first benchmark's repetitions are all alike.
  const auto rows = [](double first, double spell) {
    std::string text = R"({"name": "calibration/0", "cpu_time": 1})";
    for (int row = 0; row < 50; ++row) {
      const double time = row < 5 ? first + 0.001 * row : 1 + spell * (row % 2);
      text += R"(, {"name": "match/)" + std::to_string(row / 5) + R"(", "cpu_time": )" +
              std::to_string(time) + "}";
    }
    return text;
  };
  EXPECT_THAT(findings(compare_benchmarks(rows(1, 0.4), rows(1.4, 0.4))), IsEmpty());
  EXPECT_THAT(findings(compare_benchmarks(rows(1, 0.01), rows(1.4, 0.01))),
              ElementsAre("time: benchmarks on match/0"));
}

TEST_F(Compare, JudgesAGroupOfBenchmarksThatAreEachTooNoisy) {
  base::Random random(6);
  const auto rows = [&](double machine, double first_group) {
    std::string text = R"({"name": "plain", "cpu_time": 1})";
    for (int row = 0; row < 1200; ++row) {
      const std::array groups = {"match/auto/line", "match/jv/line", "generate", "calibration"};
      const double time = machine * (row % 4 == 0 ? first_group : 1) * (0.85 + 0.3 * random.unit());
      text += R"(, {"name": ")" + std::string(groups.at(row % 4)) + "/" + std::to_string(row / 20) +
              R"(", "cpu_time": )" + std::to_string(time) + "}";
    }
    return text;
  };
  EXPECT_THAT(findings(compare_benchmarks(rows(1, 1), rows(1.3, 1))), IsEmpty());
  EXPECT_THAT(findings(compare_benchmarks(rows(1, 1), rows(1, 1.08))),
              ElementsAre("time: benchmarks on match/auto/*"));
}

}  // namespace
}  // namespace katspp::testing
