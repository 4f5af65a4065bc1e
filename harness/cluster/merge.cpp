#include "harness/cluster/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "harness/cluster/shard_set.hpp"
#include "harness/results/record.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"

namespace katspp {
namespace {

/// Reads a shard's records one by one. It holds no descriptor between reads, since there may be
/// more shards than a process may have open files.
class ShardReader {
 public:
  explicit ShardReader(const ShardFolder& shard)
      : shard_(&shard), path_(shard.path + "/" + kRecordsFile) {}

  /// Moves to the next record. Returns false after the last.
  bool advance() {
    if (!read_line()) {
      if (count_ != shard_->info.jobs) {
        throw Unfinished(fmt::format(
            "cannot merge: shard {}/{} is incomplete: {} has {} records "
            "instead of {}",
            shard_->info.shard.index, shard_->info.shard.count, path_, count_, shard_->info.jobs));
      }
      return false;
    }
    ++count_;
    try {
      record = parse_record(line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path_, count_, error.what()));
    }
    return true;
  }

  [[nodiscard]] const std::string& path() const { return path_; }

  Record record;
  std::string line;
  /// Reproducers that go by another name in the merged folder.
  std::map<std::string, std::string> renamed;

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

/// Copies a shard's reproducers, and returns the new names of those whose own was taken.
std::map<std::string, std::string> copy_reproducers(const ShardFolder& shard,
                                                    const RunFolder& out) {
  namespace fs = std::filesystem;
  std::map<std::string, std::string> renamed;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(shard.path + "/" + kFailuresFolder, absent)) {
    const std::string bytes = read_file(entry.path());
    const std::string base = entry.path().filename();
    std::string name = fmt::format("{}/{}", kFailuresFolder, base);
    if (fs::exists(out.file(name)) && read_file(out.file(name)) != bytes) {
      const std::string other =
          fmt::format("{}/shard-{}-{}", kFailuresFolder, shard.info.shard.index, base);
      renamed[std::exchange(name, other)] = other;
    }
    replace_file(out.file(name), bytes);
  }
  return renamed;
}

void interleave_records(std::vector<ShardReader>& readers, std::ostream& out) {
  std::set<std::pair<std::uint64_t, ShardReader*>> heads;
  const auto enter = [&](ShardReader& reader) {
    if (reader.advance()) {
      heads.emplace(reader.record.index, &reader);
    }
  };
  std::ranges::for_each(readers, enter);
  std::optional<std::uint64_t> last_index;
  while (!heads.empty()) {
    ShardReader& reader = *heads.extract(heads.begin()).value().second;
    Record& record = reader.record;
    if (last_index >= record.index) {
      throw InputError(fmt::format("cannot merge: job '{}' in {} is repeated or out of order",
                                   record.id, reader.path()));
    }
    last_index = record.index;
    if (const auto name = reader.renamed.find(record.reproducer); name != reader.renamed.end()) {
      record.reproducer = name->second;
      reader.line = to_json_line(record);
    }
    out << reader.line << '\n';
    enter(reader);
  }
}

void write_merged_records(std::vector<ShardReader>& readers, const std::string& path) {
  const std::string draft = path + ".part";
  try {
    std::ofstream file(draft, std::ios::binary);
    interleave_records(readers, file);
    if (!file.flush() || std::rename(draft.c_str(), path.c_str()) != 0) {
      throw Unfinished(with_errno("cannot write " + path));
    }
  } catch (const Error&) {
    std::remove(draft.c_str());
    throw;
  }
}

RunInfo whole_run_info(const std::vector<ShardFolder>& shards) {
  RunInfo whole = shards.front().info;
  whole.shard = {};
  whole.jobs = 0;
  std::set<std::string> cpus;
  for (const ShardFolder& shard : shards) {
    whole.jobs += shard.info.jobs;
    whole.started = std::min(whole.started, shard.info.started);
    whole.seconds = std::max(whole.seconds, shard.info.seconds);
    whole.provenance.load = std::max(whole.provenance.load, shard.info.provenance.load);
    cpus.insert(shard.info.provenance.cpu);
  }
  whole.provenance.cpu.clear();
  for (const std::string& cpu : cpus) {
    whole.provenance.cpu += (whole.provenance.cpu.empty() ? "" : " + ") + cpu;
  }
  return whole;
}

}  // namespace

void merge_shards(const std::vector<std::string>& folders, const std::string& out) {
  const std::vector<ShardFolder> shards = read_shard_set(folders);
  const RunFolder folder(out);
  folder.require_unused();
  std::filesystem::create_directories(folder.file(kFailuresFolder));
  std::vector<ShardReader> readers;
  for (const ShardFolder& shard : shards) {
    readers.emplace_back(shard).renamed = copy_reproducers(shard, folder);
  }
  write_merged_records(readers, folder.file(kRecordsFile));
  write_run_info(out, whole_run_info(shards));
}

}  // namespace katspp
