#include "lib/base/machine.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <sstream>
#include <thread>

#include "lib/base/input_file.hpp"

namespace katspp::base {
namespace {

template <typename Number>
void tighten(std::optional<Number>& limit, Number other) {
  limit = std::min(limit.value_or(other), other);
}

/// A folder has the files of one cgroup version. No limit reads "max" or -1.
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

std::uint64_t usable_memory_bytes() {
  const std::uint64_t available =
      kilobyte_field(read_file_if_any("/proc/meminfo"), "MemAvailable:");
  return std::min(available, cgroup_limits().memory_bytes.value_or(available));
}

std::size_t machine_memory() {
  static const auto bytes =
      static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return bytes;
}

std::string cpu_model() {
  std::istringstream lines(read_file_if_any("/proc/cpuinfo"));
  for (std::string line; std::getline(lines, line);) {
    if (const std::size_t colon = line.find(": ");
        line.starts_with("model name") && colon != std::string::npos) {
      return line.substr(colon + 2);
    }
  }
  return "unknown";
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
