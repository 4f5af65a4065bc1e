// What this machine, and the container around this process, allow.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace katspp::base {

/// The tightest limits of this process's cgroup (version 1 or 2) and of those above it.
struct CgroupLimits {
  std::optional<double> cpus;
  std::optional<std::uint64_t> memory_bytes;
};

/// `root` is put before /proc and /sys.
CgroupLimits cgroup_limits(const std::string& root = {});

/// The CPUs that affinity and cgroup quotas leave: at least 1.
int usable_cpus();

/// The most memory that this process can ever hold.
struct MemoryLimit {
  std::uint64_t bytes = 0;
  /// What sets it, such as "the cgroup's memory limit".
  std::string_view source;

  /// "the cgroup's memory limit is 512 MiB".
  [[nodiscard]] std::string described() const;
};

/// The least of the physical memory, the cgroup's limit, RLIMIT_AS and RLIMIT_DATA.
MemoryLimit memory_limit();
MemoryLimit memory_limit(const CgroupLimits& cgroup);

/// "N MiB of memory, but LIMIT is M MiB" if `bytes` pass memory_limit(), and otherwise nothing.
std::optional<std::string> memory_shortfall(std::uint64_t bytes);

/// The memory that new work can take without swapping or passing memory_limit().
std::uint64_t usable_memory_bytes();

/// A name that differs between kinds of CPU, or "unknown".
std::string cpu_model();
/// The same from the text of a /proc/cpuinfo.
std::string cpu_model(std::string_view cpuinfo);

/// The number after `key` in a text such as /proc/meminfo, in bytes. 0 if the key is absent.
std::uint64_t kilobyte_field(std::string_view text, std::string_view key);

}  // namespace katspp::base
