#include "harness/cluster/shard_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>

#include "katspp/error.hpp"

namespace katspp::cluster {
namespace {

constexpr std::size_t kMostShardFaults = 20;

bool has_run_file(const std::string& folder) {
  std::error_code ignored;
  return std::filesystem::exists(folder + "/" + results::kRunFile, ignored);
}

/// How `other` differs from `model`, or nothing if they belong to one run.
std::string foreign_trait(const results::RunInfo& model, const results::RunInfo& other) {
  if (other.seed != model.seed) {
    return fmt::format("its seed is {}, not {}", other.seed, model.seed);
  }
  if (other.suite_digest != model.suite_digest) {
    return other.suite_name == model.suite_name
               ? "its suite or the suite's files differ"
               : fmt::format("its suite is '{}', not '{}'", other.suite_name, model.suite_name);
  }
  if (other.shard.count != model.shard.count) {
    return fmt::format("it is one of {} shards, not {}", other.shard.count, model.shard.count);
  }
  const auto program = [](const results::Provenance& origin) {
    return fmt::format("{} at commit {}", origin.version, origin.commit);
  };
  if (program(other.provenance) != program(model.provenance)) {
    return fmt::format("its program is {}, not {}", program(other.provenance),
                       program(model.provenance));
  }
  return {};
}

/// The run that most shards belong to, so that the odd one is named wherever it stands.
const results::RunInfo& majority_run(const std::vector<ShardFolder>& shards) {
  const results::RunInfo* candidate = &shards.front().info;
  int lead = 0;
  for (const ShardFolder& shard : shards) {
    candidate = lead == 0 ? &shard.info : candidate;
    lead += foreign_trait(*candidate, shard.info).empty() ? 1 : -1;
  }
  return *candidate;
}

[[noreturn]] void refuse_shards(int exit_code, const std::vector<std::string>& faults) {
  std::string message = "cannot merge:";
  for (std::size_t place = 0; place < std::min(faults.size(), kMostShardFaults); ++place) {
    message += "\n  " + faults[place];
  }
  if (faults.size() > kMostShardFaults) {
    message += fmt::format("\n  and {} more", faults.size() - kMostShardFaults);
  }
  throw Error(exit_code, message);
}

std::vector<std::string> unfinished_shards(const std::map<int, ShardFolder>& by_index, int count) {
  std::vector<std::string> faults;
  for (int index = 0; index < count; ++index) {
    const auto shard = by_index.find(index);
    if (shard == by_index.end()) {
      faults.push_back(fmt::format("shard {}/{} is missing", index, count));
    } else if (!shard->second.info.complete) {
      faults.push_back(fmt::format("shard {}/{} in {} is incomplete; finish it with 'run --resume'",
                                   index, count, shard->second.path));
    }
  }
  return faults;
}

}  // namespace

bool holds_complete_run(const std::string& folder) {
  if (!has_run_file(folder)) {
    return false;
  }
  const results::RunInfo info = results::read_run_info(folder);
  std::ifstream records(folder + "/" + results::kRecordsFile, std::ios::binary);
  const std::uint64_t lines = std::count(std::istreambuf_iterator<char>(records), {}, '\n');
  return info.complete && lines >= info.jobs;
}

std::vector<ShardFolder> read_shard_set(const std::vector<std::string>& folders) {
  std::vector<ShardFolder> shards;
  std::vector<std::string> without_run;
  for (const std::string& folder : folders) {
    try {
      shards.push_back({folder, results::read_run_info(folder)});
    } catch (const InputError& error) {
      without_run.emplace_back(error.what());
    }
  }
  if (shards.empty()) {
    refuse_shards(kExitUsage, without_run);
  }

  const results::RunInfo model = majority_run(shards);
  std::map<int, ShardFolder> by_index;
  std::vector<std::string> faults;
  for (const ShardFolder& shard : shards) {
    if (const std::string trait = foreign_trait(model, shard.info); !trait.empty()) {
      faults.push_back(fmt::format("{} is a foreign shard: {}", shard.path, trait));
    } else if (const auto [first, fresh] = by_index.emplace(shard.info.shard.index, shard);
               !fresh) {
      faults.push_back(fmt::format("shard {}/{} is repeated, in {} and in {}", first->first,
                                   model.shard.count, first->second.path, shard.path));
    }
  }
  // If a shard is missing, a folder without a readable run is that of a lost task. Otherwise it
  // is a mistake in the arguments.
  const std::vector<std::string> unfinished = unfinished_shards(by_index, model.shard.count);
  const int exit_code = faults.empty() && !unfinished.empty() ? kExitUnfinished : kExitUsage;
  faults.insert(faults.end(), unfinished.begin(), unfinished.end());
  faults.insert(faults.end(), without_run.begin(), without_run.end());
  if (!faults.empty()) {
    refuse_shards(exit_code, faults);
  }
  std::ranges::sort(shards, {}, [](const ShardFolder& shard) { return shard.info.shard.index; });
  return shards;
}

}  // namespace katspp::cluster
