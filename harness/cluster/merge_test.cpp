#include "harness/cluster/merge.hpp"

#include <gmock/gmock.h>

#include "harness/testing/written_runs.hpp"
#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

class Merge : public ::testing::Test {
 protected:
  /// Deals the records out in turn.
  std::string shard(int index, int count, results::RunInfo info = complete_run_info()) {
    std::vector<Record> share;
    for (std::size_t place = index; place < records.size(); place += count) {
      share.push_back(records[place]);
    }
    info.shard = {index, count};
    return write_run(scratch.path("shard" + std::to_string(folders++)), share, info);
  }
  void expect_refusal(const std::vector<std::string>& shards, int code, const std::string& text) {
    try {
      cluster::merge_shards(shards, out);
      ADD_FAILURE() << "merged despite: " << text;
    } catch (const Error& error) {
      EXPECT_EQ(error.exit_code(), code) << error.what();
      EXPECT_THAT(error.what(), ::testing::HasSubstr(text));
    }
    EXPECT_FALSE(std::filesystem::exists(out + "/records.jsonl"));
  }

  ScratchFolder scratch;
  std::string out = scratch.path("out");
  std::vector<Record> records = passed_records({"a", "b"}, 300);
  int folders = 0;
};

TEST_F(Merge, GivesTheRecordsOfOneRunAndEachFaultsFirstReproducer) {
  fail_coverage(records[2]);
  fail_coverage(records[3]);
  const std::vector<std::string> shards = {shard(0, 3), shard(2, 3), shard(1, 3)};
  scratch.write("shard0/failures/coverage.json", "of job 3");
  scratch.write("shard1/failures/coverage.json", "of job 2");
  scratch.write("shard1/failures/coverage.original.json", "unshrunk");
  cluster::merge_shards(shards, out);
  EXPECT_EQ(file_text(out + "/records.jsonl"),
            file_text(write_run(scratch.path("whole"), records) + "/records.jsonl"));
  EXPECT_EQ(file_text(out + "/run.json"), file_text(scratch.path("whole/run.json")));
  EXPECT_EQ(file_text(out + "/failures/coverage.json"), "of job 2");
  EXPECT_EQ(file_text(out + "/failures/coverage.original.json"), "unshrunk");
  EXPECT_THROW(cluster::merge_shards(shards, out), InputError);
}

TEST_F(Merge, RefusesShardsThatAreAllEmpty) {
  records.clear();
  expect_refusal({shard(0, 2), shard(1, 2)}, 2, "yields no job");
}

TEST_F(Merge, TakesEmptyShards) {
  records.resize(1);
  cluster::merge_shards({shard(0, 2), shard(1, 2)}, out);
  EXPECT_EQ(results::read_run_info(out).jobs, 1);
}

TEST_F(Merge, NamesMissingIncompleteAndTruncatedShards) {
  expect_refusal({shard(0, 3), shard(2, 3)}, 3, "shard 1/3 is missing");
  expect_refusal({shard(0, 2), scratch.path("never")}, 3, "never holds no run");
  results::RunInfo unfinished = complete_run_info();
  unfinished.complete = false;
  expect_refusal({shard(0, 2), shard(1, 2, unfinished)}, 3, "is incomplete");
  const std::string truncated = shard(1, 2);
  std::filesystem::resize_file(truncated + "/records.jsonl", 5000);
  expect_refusal({shard(0, 2), truncated}, 3, "instead of 300");
  std::filesystem::resize_file(truncated + "/run.json", 0);
  expect_refusal({shard(0, 2), truncated}, 3, truncated + "/run.json: the file is empty");
}

TEST_F(Merge, NamesRepeatedAndForeignShards) {
  expect_refusal({shard(0, 2), shard(1, 2), shard(1, 2)}, 2, "shard 1/2 is repeated");
  results::RunInfo other = complete_run_info();
  other.seed = 9;
  const std::string odd = shard(0, 3, other);
  expect_refusal({odd, shard(1, 3), shard(2, 3)}, 2, odd + " is a foreign shard: its seed is 9");
  other = complete_run_info();
  other.suite_digest = "edited";
  expect_refusal({shard(0, 2), shard(1, 2, other)}, 2, "files differ");
  expect_refusal({shard(0, 2), shard(1, 3)}, 2, "one of 3 shards");
  records[1].index = 0;
  expect_refusal({shard(0, 2), shard(1, 2)}, 2, "repeated or out of order");
}

TEST_F(Merge, NamesAReproducerThatItsShardLacks) {
  fail_coverage(records[2]);
  EXPECT_THAT(cluster::merge_shards({shard(0, 2), shard(1, 2)}, out),
              ::testing::ElementsAre("failures/coverage.json"));
}

TEST_F(Merge, RefusesAMistypedMemberRatherThanSkippingIt) {
  const std::string damaged = shard(1, 2);
  const auto expect_cause = [&](const std::string& member, const std::string& cause) {
    std::ofstream(damaged + "/records.jsonl")
        << R"({"id": "a", "status": "ok", )" << member << "}\n";
    expect_refusal({shard(0, 2), damaged}, 2, "records.jsonl:1: " + cause);
  };
  expect_cause(R"("checks": {"coverage": false})", "the check 'coverage' must be");
  expect_cause(R"("cost": "7")", "\"cost\" must be a number");
}

}  // namespace
}  // namespace katspp::testing
