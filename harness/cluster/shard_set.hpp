// The folders of a run's shards, checked to be each shard once.
#pragma once

#include <string>
#include <vector>

#include "harness/results/run_info.hpp"

namespace katspp::cluster {

struct ShardFolder {
  std::string path;
  results::RunInfo info;
};

/// All shards of one run, complete and in order. Throws as merge_shards does.
std::vector<ShardFolder> read_shard_set(const std::vector<std::string>& folders);

/// Whether the folder holds a run that has recorded all its jobs.
bool holds_complete_run(const std::string& folder);

}  // namespace katspp::cluster
