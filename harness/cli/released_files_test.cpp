// What a released commit wrote, and the programs that were written against it, still work.
#include <gmock/gmock.h>

#include <filesystem>

#include "harness/testing/suite_fixture.hpp"
#include "katspp/io.hpp"
#include "katspp/validate.hpp"

namespace katspp::cli {
namespace {

using ::testing::HasSubstr;

class Released0c16514 : public testing::SuiteFixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(KATSPP_SOURCE_DIR "/testdata/released/0c16514", scratch.path(""),
                          std::filesystem::copy_options::recursive);
  }
};

TEST_F(Released0c16514, ItsSolutionSolvesItsInstance) {
  const Instance instance = read_instance(scratch.path("instance.json"));
  EXPECT_EQ(instance.nodes.size(), 7);
  EXPECT_TRUE(instance.problem.paired);
  EXPECT_TRUE(validate_paths(instance, read_solution(scratch.path("solution.json"), instance).paths)
                  .valid());
  EXPECT_EQ(katspp({"check", "instance.json", "solution.json", "--metric", "close"}).code, 0);
}

TEST_F(Released0c16514, ItsRecordsAreReadWhole) {
  int count = 0;
  results::for_each_record(scratch.path("run/records.jsonl"),
                           [&](const Record& record, std::string_view line) {
                             EXPECT_EQ(results::to_json_line(record), line);
                             ++count;
                           });
  EXPECT_EQ(count, 8);
  EXPECT_EQ(read_records(scratch.path("run")).size(), count);
}

TEST_F(Released0c16514, ItsRunIsReportedComparedAndResumed) {
  EXPECT_THAT(katspp({"report", "run"}).output, HasSubstr("8 jobs"));
  EXPECT_EQ(katspp({"run", "suite.toml", "--out", "again", "--shrink-seconds", "0"}).code, 1);
  const std::vector<Record> before = records("run");
  const std::vector<Record> now = records("again");
  ASSERT_EQ(now.size(), before.size());
  for (std::size_t i = 0; i < now.size(); ++i) {
    EXPECT_EQ(std::tie(now[i].id, now[i].status, now[i].cost),
              std::tie(before[i].id, before[i].status, before[i].cost));
  }
  EXPECT_THAT(katspp({"compare", "run", "again", "--ignore-time"}).output,
              HasSubstr("8 paired jobs"));
  EXPECT_EQ(katspp({"history", "run", "again", "--out", "history"}).code, 0);
  EXPECT_EQ(katspp({"run", "suite.toml", "--out", "run", "--resume"}).code, 1);
  EXPECT_EQ(records("run").size(), before.size());
}

TEST_F(Released0c16514, ItsReproducersAreReplayed) {
  for (const std::string name : {"greedy-claimed-factor", "greedy-claimed-factor.original"}) {
    EXPECT_THAT(katspp({"replay", "run/failures/" + name + ".json"}).output,
                HasSubstr("is reproduced"));
  }
}

TEST_F(Released0c16514, ItsExampleProgramsRun) {
  EXPECT_THAT(system::run_command({KATSPP_RELEASED_ROUTE}).output, HasSubstr("cost 13"));
  const system::CommandResult result = system::run_command(
      {KATSPP_RELEASED_MY_KATSPP, "run", "programs/suite.toml", "--out", "mine"}, {},
      scratch.path(""));
  EXPECT_EQ(result.code, 0) << result.output << result.error_tail;
  EXPECT_EQ(records("mine").size(), 18);
}

}  // namespace
}  // namespace katspp::cli
