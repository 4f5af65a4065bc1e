#include "lib/base/machine.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <sstream>
#include <thread>

#include "lib/base/input_file.hpp"

namespace katspp::base {
namespace {

constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20U;

template <typename Number>
void tighten(std::optional<Number>& limit, Number other) {
  limit = std::min(limit.value_or(other), other);
}

/// A folder has the files of one cgroup version. Where there is no limit, they read "max" or -1.
void tighten_by_folder(CgroupLimits& limits, const std::string& folder) {
  const auto text = [&](const char* name) { return read_file_if_any(folder + "/" + name) + " "; };
  double quota = 0;
  double period = 0;
  std::istringstream cpu(text("cpu.max") + text("cpu.cfs_quota_us") + text("cpu.cfs_period_us"));
  if (cpu >> quota >> period && quota > 0 && period > 0) {
    tighten(limits.cpus, quota / period);
  }
  std::istringstream memory(text("memory.max") + text("memory.limit_in_bytes"));
  if (std::uint64_t bytes = 0; memory >> bytes) {
    tighten(limits.memory_bytes, bytes);
  }
}

}  // namespace

CgroupLimits cgroup_limits(const std::string& root) {
  CgroupLimits limits;
  std::istringstream lines(read_file_if_any(root + "/proc/self/cgroup"));
  for (std::string id, controllers, group; std::getline(lines, id, ':') &&
                                           std::getline(lines, controllers, ':') &&
                                           std::getline(lines, group);) {
    const std::filesystem::path mount =
        std::filesystem::path(root + "/sys/fs/cgroup") / controllers;
    for (auto path = std::filesystem::path(group).relative_path();; path = path.parent_path()) {
      tighten_by_folder(limits, mount / path);
      if (path.empty()) {
        break;
      }
    }
  }
  return limits;
}

int usable_cpus() {
  cpu_set_t allowed;
  double cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : static_cast<int>(std::thread::hardware_concurrency());
  cpus = std::min(cpus, std::floor(cgroup_limits().cpus.value_or(cpus)));
  return std::max(1, static_cast<int>(cpus));
}

std::string MemoryLimit::described() const {
  return fmt::format("{} is {} MiB", source, bytes / kMebibyte);
}

MemoryLimit memory_limit(const CgroupLimits& cgroup) {
  static const auto physical =
      static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  const auto soft_limit = [](auto resource) -> std::uint64_t {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
  };
  return std::min(
      {MemoryLimit{physical, "this machine's memory"},
       MemoryLimit{cgroup.memory_bytes.value_or(physical), "the cgroup's memory limit"},
       MemoryLimit{soft_limit(RLIMIT_AS), "the limit on address space (ulimit -v)"},
       MemoryLimit{soft_limit(RLIMIT_DATA), "the limit on data (ulimit -d)"}},
      [](const MemoryLimit& one, const MemoryLimit& other) { return one.bytes < other.bytes; });
}

MemoryLimit memory_limit() {
  // The guards ask for each chunk of a file and each matrix, so the cgroup's files are read once.
  static const CgroupLimits cgroup = cgroup_limits();
  return memory_limit(cgroup);
}

std::optional<std::string> memory_shortfall(std::uint64_t bytes) {
  const MemoryLimit limit = memory_limit();
  if (bytes <= limit.bytes) {
    return std::nullopt;
  }
  return fmt::format("{} MiB of memory, but {}", (bytes - 1) / kMebibyte + 1, limit.described());
}

std::uint64_t usable_memory_bytes() {
  const std::uint64_t limit = memory_limit().bytes;
  const std::uint64_t available =
      kilobyte_field(read_file_if_any("/proc/meminfo"), "MemAvailable:");
  return available > 0 ? std::min(available, limit) : limit;
}

std::uint64_t kilobyte_field(std::string_view text, std::string_view key) {
  const std::size_t start = text.find(key);
  if (start == std::string_view::npos) {
    return 0;
  }
  return std::strtoull(std::string(text.substr(start + key.size(), 32)).c_str(), nullptr, 10) *
         1024;
}

}  // namespace katspp::base
