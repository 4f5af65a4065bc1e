#include <thread>

#include "harness/testing/suite_fixture.hpp"

namespace katspp::runner {
namespace {

using ::testing::HasSubstr;

class Isolation : public testing::SuiteFixture {
 protected:
  /// The record of `culprit` on five nodes. The jobs around it must be unharmed.
  Record record_of(const std::string& culprit, const std::string& limits = "") {
    const std::string out = "out" + std::to_string(runs_++);
    const system::CommandResult result =
        run(limits + uniform("n = 5") + solver("greedy") + culprit + solver("exact-dp"),
            {"--jobs", "1", "--shrink-seconds", "0"}, out);
    const std::vector<Record> all = records(out);
    EXPECT_EQ(all.at(0).status, Status::kOk);
    EXPECT_EQ(all.at(2).status, Status::kOk);
    EXPECT_EQ(result.code, all.at(1).status == Status::kOk ? 0 : 1) << result.error_tail;
    return all.at(1);
  }

  /// Whether the process whose id is in the file is gone, or goes within ten seconds.
  bool has_gone(const std::string& file) {
    const std::string stat =
        "/proc/" + std::to_string(std::stoi(testing::file_text(scratch.path(file)))) + "/stat";
    for (int wait = 0; wait < 1000; ++wait) {
      const std::string text = testing::file_text(stat);
      if (text.empty() || text.find(") Z ") != std::string::npos) {
        return true;
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return false;
  }

 private:
  int runs_ = 0;
};

TEST_F(Isolation, ACrashIsRecordedWithItsSignalAndLastWords) {
  const Record record = record_of(solver("aborts"));
  EXPECT_EQ(record.status, Status::kCrash);
  EXPECT_EQ(record.signal, "SIGABRT");
  EXPECT_THAT(record.standard_error, HasSubstr("last words"));
}

TEST_F(Isolation, AnExceptionIsACrash) {
  EXPECT_EQ(record_of(solver("throws")).status, Status::kCrash);
}

TEST_F(Isolation, AHangIsATimeout) {
  const Record record = record_of(solver("hangs"), "time_limit = 0.5\n");
  EXPECT_EQ(record.status, Status::kTimeout);
  EXPECT_EQ(record.phase, "solve");
  EXPECT_GE(record.wall_seconds, 0.5);
}

TEST_F(Isolation, ASearchIsAskedForItsBestAtTheLimit) {
  const Record record = record_of(solver("searches"), "time_limit = 0.5\n");
  EXPECT_EQ(record.status, Status::kOk);
  EXPECT_TRUE(record.cut_short);
}

TEST_F(Isolation, TooMuchMemoryEndsTheJob) {
  const Record record = record_of(solver("hoards"), "memory_limit = \"300MiB\"\n");
  EXPECT_EQ(record.status, Status::kMemory);
  EXPECT_GT(record.peak_bytes, 300U << 20U);
}

TEST_F(Isolation, WhatASolverPrintsDisturbsNothing) {
  EXPECT_EQ(record_of(solver("chatters")).status, Status::kOk);
}

TEST_F(Isolation, ACommandGetsTheSameChecks) {
  const auto printing = [](const std::string& json) { return shell_solver("echo '" + json + "'"); };
  const std::string tour = R"("paths": [["0", "1", "2", "3", "4"]])";
  EXPECT_EQ(record_of(printing("{" + tour + "}")).status, Status::kOk);
  EXPECT_EQ(record_of(printing("{" + tour + "}") + "factor = 1\n").status, Status::kFailed);
  EXPECT_EQ(record_of(printing("{" + tour + ", \"cost\": 1}")).status, Status::kFailed);
  EXPECT_EQ(record_of(printing("{" + tour + ", \"guarantee\": 1}")).status, Status::kFailed);
  EXPECT_EQ(record_of(printing(R"({"paths": [["0", "4"]]})")).status, Status::kFailed);
  EXPECT_EQ(record_of(shell_solver(KATSPP_PROGRAM " solve \"$0\" --json") + "factor = 1\n").status,
            Status::kOk);
}

TEST_F(Isolation, ACommandMustSayThatItFoundNothingUnlessThereIsNothing) {
  scratch.write("ring.csv", "0,1,inf\ninf,0,1\n1,inf,0\n");
  scratch.write("stuck.csv", "0,1,inf\n1,0,inf\n1,1,0\n");
  run("[[instances]]\nfiles = \"*.csv\"\nmetric = \"keep\"\n" + shell_solver("exit 1") +
          solver("frank") + "command = [\"echo\", '{\"paths\": null}']\n",
      {"--shrink-seconds", "0"});
  std::vector<Status> statuses;
  for (const Record& record : records()) {
    statuses.push_back(record.status);
  }
  EXPECT_EQ(statuses, (std::vector{Status::kCrash, Status::kOk, Status::kOk, Status::kOk}));
}

TEST_F(Isolation, ACommandThatClaimsAFactorMayNotGiveUp) {
  scratch.write("gap.csv", "0,1,inf\n1,0,1\n1,1,0\n");
  run("[[instances]]\nfiles = \"gap.csv\"\nmetric = \"keep\"\n" + solver("frank") +
          "command = [\"echo\", '{\"paths\": null}']\nfactor = 1\n",
      {"--shrink-seconds", "0"});
  EXPECT_EQ(records().at(0).status, Status::kFailed);
}

TEST_F(Isolation, OnlyTheSolutionsOwnPathsCanBeNull) {
  const Record record = record_of(
      shell_solver(R"(echo '{"log": {"paths": null}, "paths": [["0", "1", "2", "3", "4"]]}')"));
  EXPECT_EQ(record.status, Status::kOk);
  EXPECT_EQ(record.paths, 1);
}

/// Branch and cut on these goes on for hours.
std::string endless_references(int count) {
  return "harness_time_limit = 1\nreference_budget = 1e6\n[[instances]]\nfamily = \"euclidean\"\n"
         "n = 150\nk = 20\nendpoints = \"pairs\"\ncount = " +
         std::to_string(count) + "\n";
}

TEST_F(Isolation, AnEndlessReferenceTimesOutOnceForAllItsJobs) {
  const std::string five_solvers = solver("greedy") + "time_limit = [1, 2, 3, 4, 5]\n";
  EXPECT_EQ(run(endless_references(1) + five_solvers, {"-j", "1", "--shrink-seconds", "0"}).code,
            1);
  ASSERT_EQ(records().size(), 5);
  for (const Record& record : records()) {
    EXPECT_EQ(record.status, Status::kTimeout);
    EXPECT_EQ(record.phase, "reference");
    EXPECT_EQ(record.message,
              "exceeded the harness_time_limit of 1 s while finding the instance's reference");
    EXPECT_EQ(record.reproducer, "failures/reference-timeout.json");
  }
}

TEST_F(Isolation, ARunStopsWhenTheHarnessKeepsTimingOut) {
  const system::CommandResult result =
      run(endless_references(1000) + solver("greedy"), {"-j", "1"});
  EXPECT_EQ(result.code, 3);
  EXPECT_THAT(result.error_tail, HasSubstr("exceeded its own time limit 3 times"));
  EXPECT_EQ(records().size(), 3);
}

TEST_F(Isolation, AHangWhileCheckingNamesThatPhase) {
  const Record record = record_of(solver("stalls-checks"), "harness_time_limit = 3\n");
  EXPECT_EQ(record.status, Status::kTimeout);
  EXPECT_EQ(record.phase, "check");
}

TEST_F(Isolation, ASolverThatRunsOutOfItsOwnTimeIsCutShort) {
  run(uniform("n = 20") + solver("exact-dp") + "time_limit = 1e-6\n");
  EXPECT_TRUE(records().at(0).cut_short);
}

TEST_F(Isolation, ACommandsGarbageSilenceOrFloodIsAnError) {
  for (const char* script : {"echo nonsense", "true", "yes", "head -c 999 /dev/urandom"}) {
    EXPECT_EQ(record_of(shell_solver(script)).status, Status::kError) << script;
  }
}

TEST_F(Isolation, ACommandHasTheSameLimits) {
  const Record crash = record_of(shell_solver("echo oops >&2; kill -SEGV $$"));
  EXPECT_EQ(crash.signal, "SIGSEGV");
  EXPECT_EQ(crash.standard_error, "oops\n");
  EXPECT_EQ(record_of(shell_solver("exit 1")).status, Status::kCrash);
  EXPECT_EQ(record_of(shell_solver("yes >&2"), "time_limit = 0.5\n").status, Status::kTimeout);
  EXPECT_EQ(record_of(shell_solver("head -c 900M /dev/zero | tail | sleep 99"),
                      "memory_limit = \"300MiB\"\n")
                .status,
            Status::kMemory);
}

TEST_F(Isolation, ADaemonThatACommandLeavesBehindIsEnded) {
  record_of(shell_solver(
      "setsid sh -c 'echo $$ > pid; exec sleep 99' & until [ -s pid ]; do sleep 0.01; done"));
  EXPECT_TRUE(has_gone("pid"));
}

TEST_F(Isolation, ACommandThatKillsItsWorkerIsACrashAndLeavesNothing) {
  const Record record = record_of(shell_solver("sleep 99 & echo $! > pid; kill -KILL $PPID; wait"));
  EXPECT_EQ(record.signal, "SIGKILL");
  EXPECT_TRUE(has_gone("pid"));
}

TEST_F(Isolation, NoGrandchildOutlivesAKilledHarness) {
  scratch.write("suite.toml",
                uniform("n = 5") +
                    shell_solver("echo $PPID > worker; setsid sleep 99 & echo $! > pid; wait"));
  system::run_command(
      {"sh", "-c", "\"$0\" run suite.toml & until [ -s pid ]; do sleep 0.01; done; kill -KILL $!",
       KATSPP_PROGRAM},
      {.seconds = 60}, scratch.path(""));
  EXPECT_TRUE(has_gone("pid"));
  EXPECT_TRUE(has_gone("worker"));
}

}  // namespace
}  // namespace katspp::runner
