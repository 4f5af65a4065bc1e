// The batch scripts of a run on Slurm. Users' paths and names appear in them only as quoted words.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace katspp::cluster {

// Below the run's folder.
inline constexpr const char* kShardsFolder = "shards";
inline constexpr const char* kSlurmFolder = "slurm";
// In kSlurmFolder: what the merge job leaves. The exit code comes last, and in one step.
inline constexpr const char* kMergeOutputFile = "merge.out";
inline constexpr const char* kMergeErrorFile = "merge.err";
inline constexpr const char* kExitCodeFile = "exit-code";

struct SlurmRun {
  std::string program;
  /// Where the user's relative paths start.
  std::string working_folder;
  /// Absolute.
  std::string out;
  /// What follows "run": the suite, and the options that every task gets.
  std::vector<std::string> run_arguments;
  /// Workers in each task. By default, the CPUs that Slurm gives it.
  std::optional<int> jobs;
  /// The most workers that `run` takes, however many CPUs a task has.
  int most_jobs = 1;
  int shards = 1;
};

/// Runs the shard whose number is the script's argument plus its array index. A requeued task
/// resumes.
std::string task_script(const SlurmRun& run);

/// Merges the shards, and records the exit code. It may be requeued too.
std::string merge_script(const SlurmRun& run);

}  // namespace katspp::cluster
