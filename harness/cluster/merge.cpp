#include "harness/cluster/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

#include "harness/cluster/shard_set.hpp"
#include "harness/results/record.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/output_file.hpp"

namespace katspp::cluster {
namespace {

/// Reads a shard's records one by one. It holds no descriptor between reads, since there may be
/// more shards than a process may have open files.
class ShardReader {
 public:
  explicit ShardReader(const ShardFolder& shard)
      : shard_(&shard), path_(shard.path + "/" + results::kRecordsFile) {}

  /// Moves to the next record. Returns false after the last.
  bool advance() {
    if (!read_line()) {
      if (count_ > shard_->info.jobs) {
        throw InputError(fmt::format("cannot merge: {} has {} records, but its run made only {}",
                                     path_, count_, shard_->info.jobs));
      }
      if (count_ < shard_->info.jobs) {
        throw Unfinished(fmt::format(
            "cannot merge: shard {}/{} is incomplete: {} has {} records instead of {}; finish it "
            "with 'run --resume'",
            shard_->info.shard.index, shard_->info.shard.count, path_, count_, shard_->info.jobs));
      }
      return false;
    }
    ++count_;
    try {
      record = results::parse_record(line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path_, count_, error.what()));
    }
    return true;
  }

  [[nodiscard]] const ShardFolder& shard() const { return *shard_; }

  Record record;
  std::string line;

 private:
  bool read_line() {
    constexpr std::streamsize kChunk = 1 << 15;
    std::size_t end = 0;
    while ((end = buffer_.find('\n', start_)) == std::string::npos) {
      std::string chunk(kChunk, '\0');
      std::ifstream file(path_, std::ios::binary);
      chunk.resize(file.seekg(offset_).read(chunk.data(), kChunk).gcount());
      if (chunk.empty()) {
        return false;
      }
      offset_ += std::ssize(chunk);
      buffer_.erase(0, std::exchange(start_, 0)).append(chunk);
    }
    line.assign(buffer_, start_, end - start_);
    start_ = end + 1;
    return true;
  }

  const ShardFolder* shard_;
  std::string path_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::streamoff offset_ = 0;
  std::uint64_t count_ = 0;
};

/// Copies a reproducer, and the files that share its stem, such as the instance before shrinking.
void copy_reproducer(const std::string& reproducer, const ShardFolder& shard,
                     const results::RunFolder& out) {
  namespace fs = std::filesystem;
  const std::string stem = fs::path(reproducer).stem().string() + ".";
  fs::create_directories(out.file(results::kFailuresFolder));
  std::error_code absent;
  for (const auto& entry :
       fs::directory_iterator(shard.path + "/" + results::kFailuresFolder, absent)) {
    const fs::path name = entry.path().filename();
    if (name.string().starts_with(stem)) {
      system::replace_file(out.file(results::kFailuresFolder) / name,
                           base::read_file(entry.path()));
    }
  }
}

/// Returns the reproducers that the records name.
std::set<std::string> interleave_records(const std::vector<ShardFolder>& shards,
                                         const results::RunFolder& folder, std::ostream& out) {
  std::vector<ShardReader> readers(shards.begin(), shards.end());
  std::set<std::pair<std::uint64_t, ShardReader*>> heads;
  const auto enter = [&](ShardReader& reader) {
    if (reader.advance()) {
      heads.emplace(reader.record.index, &reader);
    }
  };
  std::ranges::for_each(readers, enter);
  std::optional<std::uint64_t> last_index;
  std::set<std::string> reproducers;
  while (!heads.empty()) {
    ShardReader& reader = *heads.extract(heads.begin()).value().second;
    const Record& record = reader.record;
    if (last_index >= record.index) {
      throw InputError(fmt::format("cannot merge: job '{}' in {} is repeated or out of order",
                                   record.id, reader.shard().path));
    }
    last_index = record.index;
    // As in one run, the repeats of a fault share the reproducer of the first.
    if (!record.reproducer.empty() && reproducers.insert(record.reproducer).second) {
      copy_reproducer(record.reproducer, reader.shard(), folder);
    }
    out << reader.line << '\n';
    enter(reader);
  }
  return reproducers;
}

results::RunInfo whole_run_info(const std::vector<ShardFolder>& shards) {
  results::RunInfo whole = shards.front().info;
  whole.shard = {};
  whole.jobs = whole.withheld_jobs = 0;
  std::set<std::string> cpus;
  for (const ShardFolder& shard : shards) {
    whole.jobs += shard.info.jobs;
    whole.withheld_jobs += shard.info.withheld_jobs;
    whole.started = std::min(whole.started, shard.info.started);
    whole.seconds = std::max(whole.seconds, shard.info.seconds);
    whole.provenance.load = std::max(whole.provenance.load, shard.info.provenance.load);
    std::erase_if(whole.idle_solvers, [&](const std::string& label) {
      return std::ranges::count(shard.info.idle_solvers, label) == 0;
    });
    cpus.insert(shard.info.provenance.cpu);
  }
  whole.provenance.cpu.clear();
  for (const std::string& cpu : cpus) {
    whole.provenance.cpu += (whole.provenance.cpu.empty() ? "" : " + ") + cpu;
  }
  return whole;
}

}  // namespace

std::vector<std::string> merge_shards(const std::vector<std::string>& folders,
                                      const std::string& out) {
  const std::vector<ShardFolder> shards = read_shard_set(folders);
  const results::RunInfo whole = whole_run_info(shards);
  if (whole.jobs == 0) {
    throw InputError(fmt::format("suite '{}' yields no job in any shard", whole.suite_name));
  }
  const results::RunFolder folder(out);
  folder.require_unused();
  std::set<std::string> reproducers;
  base::write_whole_file(folder.file(results::kRecordsFile), [&](std::ostream& file) {
    reproducers = interleave_records(shards, folder, file);
  });
  results::write_run_info(out, whole);
  std::vector<std::string> lost;
  std::ranges::copy_if(reproducers, std::back_inserter(lost), [&](const std::string& name) {
    std::error_code ignored;
    return !std::filesystem::exists(folder.file(name), ignored);
  });
  return lost;
}

}  // namespace katspp::cluster
