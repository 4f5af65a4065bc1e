#include <algorithm>
#include <filesystem>
#include <set>

#include "harness/results/run_folder.hpp"
#include "harness/results/run_info.hpp"
#include "harness/testing/suite_fixture.hpp"
#include "lib/testing/shared_data.hpp"

namespace katspp::runner {
namespace {

using ::testing::Each;
using ::testing::Field;
using ::testing::HasSubstr;

class Running : public testing::SuiteFixture {
 protected:
  const std::string mixed = uniform("n = [4, 9]\nk = [1, 3]\ncount = 6") + solver("bicriteria") +
                            "b = [1, \"k+1\"]\n" + solver("greedy");
};

TEST_F(Running, JobsAreTheProductOfTheAxesAndEveryFileIsWritten) {
  const system::CommandResult result = run("repetitions = 2\n" + mixed);
  ASSERT_EQ(result.code, 0) << result.error_tail;
  std::set<std::string> ids;
  for (const Record& record : records()) {
    ids.insert(record.id);
    EXPECT_GT(record.peak_bytes, 0U);
    EXPECT_GE(record.checks.size(), 4U);
  }
  EXPECT_EQ(ids.size(), 2U * 2 * 6 * 3 * 2);
  EXPECT_EQ(results::read_run_info(scratch.path("out")).jobs, ids.size());
  for (const std::string name : {"summary.md", "junit.xml", "report.html"}) {
    EXPECT_TRUE(std::filesystem::exists(scratch.path("out/" + name))) << name;
  }
}

TEST_F(Running, RecordsDependOnTheSeedAlone) {
  run(mixed, {"--jobs", "1"}, "one");
  run(mixed, {"--jobs", "5"}, "five");
  run(mixed, {"--in-process"}, "inside");
  run(mixed, {"--seed", "2"}, "reseeded");
  EXPECT_EQ(timeless("one"), timeless("five"));
  EXPECT_EQ(timeless("one"), timeless("inside"));
  EXPECT_NE(records("one").back().cost, records("reseeded").back().cost);
}

TEST_F(Running, ASuiteWithoutJobsIsAnError) {
  for (const std::string& suite :
       {uniform("n = 5"), solver("greedy"), uniform("n = 5") + solver("two-pair")}) {
    const system::CommandResult result = run(suite);
    EXPECT_EQ(result.code, 2);
    EXPECT_THAT(result.error_tail, HasSubstr("yields no job"));
  }
}

TEST_F(Running, TheVerdictNamesWhatHadNoJob) {
  const std::string suite =
      uniform("n = 5") + solver("two-pair") + solver("greedy") + "[[matchers]]\nname = \"jv\"\n";
  const std::string sentence = "not checked: two-pair, match matcher=jv.";
  EXPECT_THAT(run(suite).output, HasSubstr(sentence));
  EXPECT_EQ(records().size(), 1U);

  run(suite, {"--shard", "0/2"}, "first");
  EXPECT_THAT(run(suite, {"--shard", "1/2"}, "second").output, HasSubstr("Nothing was checked."));
  EXPECT_THAT(katspp({"merge", "second", "first", "--out", "whole"}).output, HasSubstr(sentence));
}

TEST_F(Running, ResumingRefusesAChangedScript) {
  const std::string suite = uniform("n = 2") + solver("mine") + "command = [\"sh\", \"mine.sh\"]\n";
  scratch.write("mine.sh", R"(echo '{"paths": [["0", "1"]]}')");
  EXPECT_EQ(run(suite).code, 0);
  EXPECT_THAT(run(suite, {"--resume"}).error_tail, HasSubstr("keeping 1 record from before"));
  scratch.write("mine.sh", "exit 7");
  EXPECT_EQ(run(suite, {"--resume"}).code, 2);
}

TEST_F(Running, ReplayingWithoutASolutionShowsNoCure) {
  scratch.write("gap.csv", "0,1,inf\n1,0,1\n1,1,0\n");
  scratch.write("mine.sh", R"(echo '{"paths": [["0", "0"]]}')");
  run("[[instances]]\nfiles = \"gap.csv\"\nmetric = \"keep\"\n" + solver("mine") +
          "command = [\"sh\", \"mine.sh\"]\n",
      {"--shrink-seconds", "0"});
  scratch.write("mine.sh", R"(echo '{"paths": null}')");
  EXPECT_EQ(katspp({"replay", "out/failures/mine-coverage.json"}).code, 3);
}

TEST_F(Running, MaxNKeepsASolverFromLargerInstances) {
  run(uniform("n = [5, 6]") + solver("greedy") + "max_n = 5\n");
  ASSERT_EQ(records().size(), 1U);
  EXPECT_EQ(records()[0].instance.n, 5);
}

TEST_F(Running, TinyInstancesAllGetTheOptimumAndAllTheLpOnlyUnderAStatedBudget) {
  const std::string suite = uniform("n = 6\ncount = 3") + solver("greedy");
  run(suite, {}, "sampled");
  run("reference_budget = 0.05\n" + suite, {}, "stated");
  EXPECT_TRUE(records("sampled").at(0).reference->lp);
  const RecordedReference light = *records("sampled").at(2).reference;
  EXPECT_FALSE(light.lp);
  EXPECT_EQ(light.upper, light.lower);
  EXPECT_TRUE(records("stated").at(2).reference->lp);
}

TEST_F(Running, AFolderIsNeitherOverwrittenNorShared) {
  run(mixed);
  const std::string before = testing::file_text(scratch.path("out/records.jsonl"));
  EXPECT_THAT(run(mixed).error_tail, HasSubstr("already holds a run"));
  const results::RunFolder held(scratch.path("out"));
  EXPECT_THAT(run(mixed, {"--resume"}).error_tail, HasSubstr("another run is writing"));
  EXPECT_EQ(testing::file_text(scratch.path("out/records.jsonl")), before);
}

TEST_F(Running, ResumingAfterACutAtAnyByteGivesTheWholeRun) {
  run(mixed);
  const std::vector<std::string> whole = timeless();
  const std::string text = testing::file_text(scratch.path("out/records.jsonl"));
  for (const std::size_t cut :
       {std::size_t{0}, std::size_t{9}, text.find('\n'), text.find('\n') + 1, text.size() / 2,
        text.size() - 1, text.size()}) {
    scratch.write("out/records.jsonl", text.substr(0, cut));
    EXPECT_EQ(run(mixed, {"--resume"}).code, 0);
    EXPECT_EQ(timeless(), whole) << cut;
  }
}

TEST_F(Running, ResumingRefusesAnotherSuiteSeedOrShard) {
  run(mixed);
  EXPECT_THAT(run(mixed + solver("exact-dp"), {"--resume"}).error_tail,
              HasSubstr("different suite"));
  EXPECT_THAT(run(mixed, {"--resume", "--seed", "9"}).error_tail, HasSubstr("seed 1, not 9"));
  EXPECT_THAT(run(mixed, {"--resume", "--shard", "0/2"}).error_tail, HasSubstr("shard 0/1"));
  EXPECT_EQ(run("# a comment changes nothing\n" + mixed, {"--resume"}).code, 0);
}

TEST_F(Running, SurvivesAKillAnInterruptAndAFullDisk) {
  const std::string suite = uniform("n = 6\ncount = 300") + solver("dawdles");
  run(suite, {}, "whole");
  const auto signalled = [](const std::string& name) {
    return "\"$0\" run suite.toml --out out -j 1 & until [ -s out/records.jsonl ]; do sleep 0.01; "
           "done; "
           "kill -" +
           name + " $!; wait $!";
  };
  for (const auto& [script, code] : {std::pair{signalled("KILL"), 137},
                                     {signalled("INT"), 3},
                                     {"ulimit -f 40; \"$0\" run suite.toml --out out", 3}}) {
    std::filesystem::remove_all(scratch.path("out"));
    EXPECT_EQ(
        system::run_command({"sh", "-c", script, KATSPP_FAULTY_PROGRAM}, {}, scratch.path("")).code,
        code);
    EXPECT_LT(records().size(), 300U);
    EXPECT_EQ(run(suite, {"--resume"}).code, 0);
    EXPECT_EQ(timeless(), timeless("whole")) << script;
  }
}

TEST_F(Running, AWrongKnownOptimumIsAFinding) {
  scratch.write("m.csv", "0,1,2\n2,0,1\n1,2,0\n");
  const std::string table = "[[instances]]\nfiles = [\"*.csv\"]\noptimum = ";
  EXPECT_EQ(run(table + "3\n" + solver("exact-dp"), {}, "right").code, 0);
  EXPECT_EQ(run(table + "4\n" + solver("exact-dp"), {}, "wrong").code, 1);
}

TEST_F(Running, FilesAreClosedUnlessTheSuiteSaysOtherwise) {
  scratch.write("hub.csv", "0,1,1,1\n1,0,50,50\n1,50,0,50\n1,50,50,0\n");
  const std::string table = "[[instances]]\nfiles = [\"hub.csv\"]\n";
  ASSERT_EQ(run(table + table + "metric = \"keep\"\n" + solver("exact-dp")).code, 0);
  EXPECT_EQ(records().at(0).cost, 6);
  EXPECT_EQ(records().at(1).cost, 102);
}

TEST_F(Running, MatchersGetTheSameProblemsAndAWrongOneIsCaught) {
  const system::CommandResult result =
      run("[[assignments]]\nfamily = \"detour\"\nn = 20\npose = [\"matrix\", \"covers\"]\n"
          "[[matchers]]\nname = [\"jv\", \"lemon-blossom\", \"swaps\"]\n");
  EXPECT_EQ(result.code, 1);
  ASSERT_EQ(records().size(), 6U);
  for (const Record& record : records()) {
    EXPECT_EQ(record.status, record.solver.matcher == "swaps" ? Status::kFailed : Status::kOk);
    EXPECT_GT(record.cost, 0);
  }
}

TEST_F(Running, AMatcherCommandIsTimedByItsOwnReport) {
  // With costs i·j, the cheapest assignment reverses the order.
  const auto matcher = [](const std::string& name, const std::string& columns) {
    return "[[matchers]]\nname = \"" + name + "\"\ncommand = [\"echo\", '{\"columns\": " + columns +
           ", \"seconds\": 7}']\n";
  };
  run("[[assignments]]\nfamily = \"machol-wien\"\nn = 3\n" + matcher("right", "[2,1,0]") +
      matcher("dear", "[0,1,2]") + matcher("wild", "[9,1]") + matcher("mute", "true"));
  const std::vector<Record> all = records();
  ASSERT_EQ(all.size(), 4U);
  EXPECT_EQ(all[0].status, Status::kOk);
  EXPECT_EQ(all[0].wall_seconds, 7);
  EXPECT_EQ(all[1].status, Status::kFailed);
  EXPECT_EQ(all[2].status, Status::kFailed);
  EXPECT_EQ(all[3].status, Status::kError);
}

TEST_F(Running, TheTsplibAtspFilesPassEveryCheck) {
  KATSPP_SKIP_WITHOUT_DATA();
  const system::CommandResult result =
      run("reference_budget = 0.001\n[[instances]]\nfiles = [\"atsp/*.atsp\"]\noptima = "
          "\"optima.csv\"\nk = [1, 3]\n" +
              solver("bicriteria") +
              "b = [1, \"k+1\"]\nmatcher = [\"jv\", \"lemon-network-simplex\"]\n",
          {"--data", testing::data_path("")});
  EXPECT_EQ(result.code, 0) << result.output << result.error_tail;
  EXPECT_EQ(records().size(), 19U * 2 * 2 * 2);
  for (const Record& record : records()) {
    EXPECT_THAT(record.checks, Each(Field(&CheckResult::verdict, Verdict::kPass))) << record.id;
  }
}

}  // namespace
}  // namespace katspp::runner
