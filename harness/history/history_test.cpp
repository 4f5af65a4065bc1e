#include "harness/history/history.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "harness/history/steps.hpp"
#include "harness/testing/browser.hpp"
#include "harness/testing/written_runs.hpp"
#include "lib/base/random.hpp"

namespace katspp::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

std::vector<std::size_t> step_places(std::vector<double> values) {
  for (double& value : values) {
    value = std::log(value);
  }
  return history::find_steps(values, {.threshold = 0.05, .risk = 0.001});
}

TEST(Steps, AreFoundInShortSeriesAndInBothDirections) {
  EXPECT_THAT(step_places({1}), IsEmpty());
  EXPECT_THAT(step_places({1, 1.2}), IsEmpty());
  EXPECT_THAT(step_places({1, 2}), IsEmpty());
  EXPECT_THAT(step_places({1, 1, 1, 3, 1, 1, 1}), IsEmpty());
  EXPECT_THAT(step_places({1, 1.04, 2.1, 2}), ElementsAre(2));
  EXPECT_THAT(step_places({1, 1, 1, 1.2, 1.2, 1.2, 1, 1, 1}), ElementsAre(3, 6));
  EXPECT_THAT(step_places({1, 1, 1, 1, 1, 1, 1.04, 1.04, 1.04, 1.04, 1.04, 1.04}), IsEmpty());
}

TEST(Steps, AreToldFromNoise) {
  base::Random random(3);
  int false_alarms = 0;
  int found = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<double> values(30);
    for (double& value : values) {
      value = 0.95 + 0.1 * random.unit();
    }
    false_alarms += step_places(values).empty() ? 0 : 1;
    for (std::size_t place = 18; place < values.size(); ++place) {
      values[place] *= 1.25;
    }
    found += step_places(values) == std::vector<std::size_t>{18} ? 1 : 0;
  }
  EXPECT_LE(false_alarms, 1);
  EXPECT_GE(found, 97);
}

class Nights : public ::testing::Test {
 protected:
  /// Folder names run against the dates, which alone must decide the order.
  void add_night(const std::vector<Record>& records) {
    results::RunInfo info = complete_run_info();
    info.started = "2030-01-0" + std::to_string(++nights);
    write_run(scratch.path("nights/" + std::to_string(10 - nights)), records, info);
  }
  history::History history() {
    return history::read_history({scratch.path("nights")}, Catalog(), 0.05);
  }
  std::vector<std::string> steps() {
    std::vector<std::string> lines;
    const history::History all = history();
    for (const history::HistorySeries& series : all.series) {
      for (const history::Step& step : series.steps) {
        lines.push_back(series.solver + " " + series.measure + " " +
                        std::to_string(series.runs[step.place]));
      }
    }
    return lines;
  }

  ScratchFolder scratch;
  int nights = 0;
};

TEST_F(Nights, NameTheRunAtWhichEachMeasureStepped) {
  std::vector<Record> records = passed_records({"greedy", "<b>mine"}, 1);
  for (int night = 0; night < 6; ++night) {
    records[0].cpu_seconds *= night == 3 ? 2 : 1;
    records[0].work.covers += night == 1 ? 1 : 0;
    records[1].cost = night < 2 ? 110 : 111;
    records[1].status = night == 5 ? Status::kTimeout : Status::kOk;
    add_night(records);
  }
  EXPECT_THAT(steps(), ElementsAre("<b>mine cost 2", "<b>mine failures 5", "greedy time 3",
                                   "greedy work 1"));
  EXPECT_THAT(history::history_text(history()),
              ::testing::ContainsRegex("nights/6 +greedy +uniform +time +1.00 ms → 2.00 ms"));

  const auto page = drawn_page(scratch.write("history.html", history::history_page(history())));
  if (!page) {
    GTEST_SKIP() << "chromium is not on the PATH, so the page was not drawn";
  }
  EXPECT_THAT(*page,
              AllOf(HasSubstr("&lt;b&gt;mine"), Not(HasSubstr("<b>")), HasSubstr("<canvas")));
}

TEST_F(Nights, AStepOfAllSolversIsNamedOnceAndHidesNoOther) {
  std::vector<Record> records = passed_records({"a", "b", "c", "d", "e", "steady"}, 1);
  for (int night = 0; night < 7; ++night) {
    for (int solver = 0; solver < 5; ++solver) {
      records[solver].wall_seconds *= (night == 2 ? 2 : 1) * (night == 5 && solver == 1 ? 3 : 1);
    }
    add_night(records);
  }
  EXPECT_THAT(steps(), ElementsAre("all solvers time 2", "b time 5"));
}

TEST_F(Nights, OneNightIsAStepOnlyIfItsJobsAgree) {
  std::vector<Record> records = passed_records({"greedy", "exact-dp"}, 8);
  add_night(records);
  for (std::size_t job = 0; job < records.size(); job += 2) {
    records[job].cpu_seconds *= 1.2;
  }
  records[1].cpu_seconds *= 9;
  add_night(records);
  EXPECT_THAT(steps(), ElementsAre("greedy time 1"));
}

TEST_F(Nights, ASlowerMachineIsNoStepButMoreMemoryIs) {
  std::vector<Record> records = passed_records({"a", "b", "c", "d", "e"}, 4);
  for (int night = 0; night < 6; ++night) {
    for (Record& record : records) {
      record.wall_seconds = record.calibration_seconds = night < 3 ? 1 : 2;
      record.peak_bytes = (10 + night) << 20U;
    }
    records[1].peak_bytes *= night < 4 ? 1 : 40;
    add_night(records);
  }
  EXPECT_THAT(steps(), ElementsAre("b memory 4"));
}

TEST_F(Nights, AGrowingSuiteIsNoStep) {
  for (const int instances : {1, 1, 1, 9, 9, 2}) {
    add_night(passed_records({"greedy"}, instances));
  }
  EXPECT_THAT(steps(), IsEmpty());
}

TEST_F(Nights, IncludeTheirBenchmarks) {
  for (const std::string time : {"5", "5", "15"}) {
    add_night(passed_records({"greedy"}, 1));
    scratch.write("nights/" + std::to_string(10 - nights) + "/benchmarks.json",
                  R"({"benchmarks": [{"name": "closure", "cpu_time": )" + time + "}]}");
  }
  EXPECT_THAT(steps(), ElementsAre("benchmarks time 2"));
}

TEST_F(Nights, DamagedFilesAreLeftOutAndNamed) {
  for (int night = 0; night < 4; ++night) {
    add_night(passed_records({"greedy"}, 1));
  }
  scratch.write("nights/9/run.json", "");
  scratch.write("nights/8/records.jsonl", "{\n");
  scratch.write("nights/7/benchmarks.json", "[");
  EXPECT_EQ(history().runs.size(), 2);
  EXPECT_THAT(history().notes, ElementsAre(HasSubstr("9/run.json"), HasSubstr("8/records.jsonl"),
                                           HasSubstr("7/benchmarks.json")));
  EXPECT_THAT(history::history_text(history()), HasSubstr("note: left out: "));
}

TEST_F(Nights, AFolderWithoutRunsIsAnError) {
  EXPECT_THROW(history(), InputError);
  add_night(passed_records({"greedy"}, 1));
  scratch.write("nights/9/run.json", "");
  EXPECT_THROW(history(), InputError);
}

}  // namespace
}  // namespace katspp::testing
