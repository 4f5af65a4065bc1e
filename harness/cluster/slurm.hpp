// `run --slurm N`: the shards as a Slurm job array, and a merge job that follows it however it
// ends.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include "harness/cluster/slurm_scripts.hpp"

namespace katspp::cluster {

struct SlurmRequest {
  SlurmRun run;
  /// Whole options for every call of sbatch, such as "--time=30".
  std::vector<std::string> sbatch_options;
  /// Those of the suite, which the shards of a resumed run must have too.
  std::string suite_digest;
  std::uint64_t seed = 1;
  /// Submit only the shards that are unfinished.
  bool resume = false;
  bool wait = false;
};

/// Submits the run. Returns 0 or, after waiting, the merged run's exit code. The caller has made
/// sure that the suite is valid.
int run_on_slurm(const SlurmRequest& request, std::ostream& out, std::ostream& err);

}  // namespace katspp::cluster
