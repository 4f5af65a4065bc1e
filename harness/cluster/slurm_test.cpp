// With a stand-in for sbatch that runs each job at once. .ci/slurm uses a real Slurm.
#include <gmock/gmock.h>

#include <cstdlib>
#include <thread>

#include "harness/cluster/slurm_wait.hpp"
#include "harness/results/run_info.hpp"
#include "harness/system/command.hpp"
#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

constexpr const char* kInstantSbatch = R"(#!/bin/sh
here=$(dirname "$0")
echo "$*" >>"$here/calls"
[ -z "${SBATCH_WAIT:-}${SBATCH_ARRAY_INX:-}" ] || exit 1
[ ! -e "$here/hold" ] || exec echo '7;cluster'
tasks=0-0
while [ "${1#-}" != "$1" ]; do
  case $1 in
    --array=*) tasks=${1#*=} ;;
    --partition=nowhere) echo "sbatch: error: invalid partition" >&2; exit 1 ;;
  esac
  shift
done
for range in $(echo "$tasks" | tr , ' '); do
  for task in $(seq "${range%-*}" "${range#*-}"); do
    [ -e "$here/lose-$task" ] || SLURM_ARRAY_TASK_ID=$task sh "$@" >/dev/null 2>&1
  done
done
echo '7;cluster'
)";

// Like the real squeue, it applies the environment's filters even to a job named by its id.
constexpr const char* kFilteringSqueue = R"(#!/bin/sh
echo "squeue $*" >>"$(dirname "$0")/calls"
echo 'CLUSTER: cluster'
[ -n "${SQUEUE_PARTITION:-}" ] || echo 'job 7'
)";

class Slurm : public ::testing::Test {
 protected:
  Slurm() {
    std::filesystem::permissions(scratch.write("bin/sbatch", kInstantSbatch),
                                 std::filesystem::perms::owner_all);
    std::filesystem::permissions(scratch.write("bin/squeue", kFilteringSqueue),
                                 std::filesystem::perms::owner_all);
    scratch.write(suite, "[[instances]]\nfamily = 'grid'\ncount = 4\n[[solvers]]\nname = 'greedy'");
  }
  system::CommandResult run(const std::vector<std::string>& options) {
    std::vector<std::string> words = {"env",
                                      "PATH=" + scratch.path("bin:") + std::getenv("PATH"),
                                      "SBATCH_WAIT=1",
                                      "SBATCH_ARRAY_INX=0-9",
                                      "SQUEUE_PARTITION=another",
                                      "SLURM_CPUS_ON_NODE=" + cpus,
                                      KATSPP_PROGRAM,
                                      "run",
                                      suite,
                                      "--out",
                                      out};
    words.insert(words.end(), options.begin(), options.end());
    return system::run_command(words, {}, scratch.path(""));
  }

  ScratchFolder scratch;
  std::string cpus = "1";
  std::string suite = "it's $(touch hit) *.toml";
  std::string out = "a \"run\"\n#SBATCH `touch hit` %j";
};

TEST_F(Slurm, SubmitsAnArrayAndAMergeWhateverTheNames) {
  const system::CommandResult result =
      run({"--slurm", "3", "--wait", "--sbatch=--time=5", "--seed", "4"});
  ASSERT_EQ(result.code, 0) << result.error_tail;
  EXPECT_THAT(result.output, HasSubstr("PASSED  4 jobs"));
  EXPECT_EQ(results::read_run_info(scratch.path(out)).seed, 4);
  EXPECT_THAT(file_text(scratch.path("bin/calls")),
              AllOf(HasSubstr("--time=5 --array=0-2 task.sh 0\n"),
                    HasSubstr("--time=5 --clusters=cluster --dependency=afterany:7 merge.sh\n")));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("hit")));
  EXPECT_EQ(run({"--slurm", "3"}).code, 2);
}

TEST_F(Slurm, NamesALostTaskAndResubmitsOnlyThat) {
  scratch.write("bin/lose-1", "");
  const system::CommandResult lost = run({"--slurm", "3", "--wait"});
  EXPECT_EQ(lost.code, 3);
  EXPECT_THAT(lost.error_tail, HasSubstr("shard 1/3 is missing"));
  std::filesystem::remove(scratch.path("bin/lose-1"));
  EXPECT_EQ(run({"--slurm", "2", "--resume"}).code, 2);
  EXPECT_EQ(run({"--slurm", "3", "--wait", "--resume"}).code, 0);
  EXPECT_THAT(file_text(scratch.path("bin/calls")), HasSubstr("--array=1-1 "));
}

TEST_F(Slurm, RefusesBadUsageWithItsCause) {
  const auto expect_refusal = [&](const std::vector<std::string>& options, const char* cause) {
    const system::CommandResult result = run(options);
    EXPECT_EQ(result.code, 2);
    EXPECT_THAT(result.error_tail, HasSubstr(cause));
  };
  expect_refusal({"--wait"}, "--wait needs --slurm");
  expect_refusal({"--slurm", "2", "--shard", "0/2"}, "exclude each other");
  expect_refusal({"--slurm", "2", "--sbatch=--array=1"}, "cannot pass --array");
  expect_refusal({"--slurm", "2", "--sbatch", "--partition=nowhere"}, "invalid partition");
  scratch.write(suite, "[[instances]]\nfamily = 'gird'");
  expect_refusal({"--slurm", "2"}, "did you mean 'grid'");
}

TEST_F(Slurm, ATaskTakesMoreCpusThanItCanUse) {
  cpus = "384";
  EXPECT_EQ(run({"--slurm", "1", "--wait"}).code, 0);
  EXPECT_EQ(results::read_run_info(scratch.path(out)).provenance.workers, 256);
}

TEST_F(Slurm, DoesNotResumeARunThatIsStillQueued) {
  scratch.write("bin/hold", "");
  EXPECT_THAT(run({"--slurm", "2"}).output, HasSubstr("merge job 7 on cluster cluster"));
  EXPECT_THAT(run({"--slurm", "2", "--resume"}).error_tail, HasSubstr("7 is still queued"));
  EXPECT_THAT(file_text(scratch.path("bin/calls")), HasSubstr("squeue --clusters=cluster "));
}

TEST_F(Slurm, DoesNotPassAChangedSuiteOnTheOldResults) {
  ASSERT_EQ(run({"--slurm", "2", "--wait"}).code, 0);
  EXPECT_EQ(run({"--slurm", "2", "--wait", "--resume", "--seed", "9"}).code, 2);
  scratch.write(suite, "[[instances]]\nfamily = 'grid'\n[[solvers]]\nname = 'bicriteria'");
  EXPECT_THAT(run({"--slurm", "2", "--wait", "--resume"}).error_tail, HasSubstr("another suite"));
}

TEST_F(Slurm, ResubmitsAShardThatHasLostRecords) {
  scratch.write("bin/lose-1", "");
  ASSERT_EQ(run({"--slurm", "2", "--wait"}).code, 3);
  std::filesystem::remove(scratch.path("bin/lose-1"));
  scratch.write(out + "/shards/0/records.jsonl", "");
  EXPECT_THAT(run({"--slurm", "2", "--wait", "--resume"}).output, HasSubstr("PASSED  4 jobs"));
}

TEST(SlurmWait, OutlastsALateFileButNotAMissingOneOrASilentController) {
  using cluster::QueueState;
  const ScratchFolder scratch;
  const auto outcome = [&](QueueState state, const cluster::WaitLimits& limits, bool writes) {
    std::jthread writer;
    const auto ask = [&](const cluster::SlurmJob& /*job*/) {
      writer = std::jthread([&] {
        if (writes) {
          std::this_thread::sleep_for(std::chrono::milliseconds(700));
          scratch.write("exit-code", "0\n");
        }
      });
      return cluster::QueueAnswer{state, "no controller"};
    };
    try {
      cluster::await_job_file({"7"}, scratch.path("exit-code"), ask, limits);
    } catch (const Unfinished& error) {
      return std::string(error.what());
    }
    return std::string("found");
  };
  EXPECT_THAT(outcome(QueueState::kLeft, {.first_pause = 0, .file_lag = 0.1}, false),
              HasSubstr("did not appear within 0.1 s"));
  EXPECT_THAT(outcome(QueueState::kUnknown, {.first_pause = 0, .silence = 0.1}, false),
              HasSubstr("not answered for 0.1 s (no controller)"));
  EXPECT_EQ(outcome(QueueState::kLeft, {.first_pause = 0}, true), "found");
}

}  // namespace
}  // namespace katspp::testing
