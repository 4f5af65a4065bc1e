// run.json: the suite behind a run, and where and how it ran.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace katspp::results {

inline constexpr const char* kRunFile = "run.json";
inline constexpr const char* kRecordsFile = "records.jsonl";
inline constexpr const char* kFailuresFolder = "failures";

struct Provenance {
  std::string version;
  std::string commit;
  std::string compiler;
  std::string flags;
  std::string cpu;
  std::string vector_target;
  /// The one-minute load average at the start.
  double load = 0;
  int workers = 1;
  /// The CPU's clock rate, its highest if it varies. 0 if unknown.
  double megahertz = 0;

  /// Of this program, on this machine, now.
  static Provenance here(int workers);
};

struct Shard {
  int index = 0;
  int count = 1;

  bool operator==(const Shard&) const = default;
};

struct RunInfo {
  std::string suite_name;
  std::string suite_text;
  /// Equal exactly for runs of the same jobs with the same limits on the same files.
  std::string suite_digest;
  std::uint64_t seed = 1;
  Shard shard;
  /// Every job of the shard is recorded.
  bool complete = false;
  /// The number of records, once complete.
  std::uint64_t jobs = 0;
  /// ISO 8601, in UTC.
  std::string started;
  double seconds = 0;
  Provenance provenance;
  /// Of the programs and scripts that the suite's commands start. Empty if it was not recorded.
  std::string commands_digest;
  /// The labels of the suite's solvers and matchers that had no job, once complete.
  std::vector<std::string> idle_solvers;
  /// The jobs with limits that commands were not given, once complete.
  std::uint64_t withheld_jobs = 0;
};

/// Throws InputError if the folder holds no run, or with the line and the cause if its run.json is
/// damaged.
RunInfo read_run_info(const std::string& folder);

/// Replaces the folder's run.json atomically. Throws Unfinished if it cannot.
void write_run_info(const std::string& folder, const RunInfo& info);

/// A sentence on RunInfo::withheld_jobs, without its full stop.
std::string withheld_jobs_text(std::uint64_t count);

/// The present moment, as RunInfo::started holds it.
std::string utc_now();

}  // namespace katspp::results
