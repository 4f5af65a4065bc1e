// What this machine, and the container around this process, allow.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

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

/// The memory that new work can take without swapping or passing a cgroup's limit.
std::uint64_t usable_memory_bytes();

/// Physical memory in bytes.
std::size_t machine_memory();

std::string cpu_model();

/// The number after `key` in a text such as /proc/meminfo, in bytes. 0 if the key is absent.
std::uint64_t kilobyte_field(std::string_view text, std::string_view key);

}  // namespace katspp::base
