// Running another program to its end, without a shell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace katspp::system {

struct CommandLimits {
  std::optional<double> seconds;
  /// Resident memory of the program and all its descendants.
  std::optional<std::uint64_t> memory_bytes;
  std::size_t output_bytes = std::size_t{64} << 20U;
};

struct CommandResult {
  enum class End { kExited, kSignalled, kTimeLimit, kMemoryLimit, kOutputLimit };

  End end = End::kExited;
  /// The exit code or the signal.
  int code = 0;
  std::string output;
  /// The last few kilobytes of standard error.
  std::string error_tail;
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::uint64_t peak_bytes = 0;

  [[nodiscard]] bool succeeded() const { return end == End::kExited && code == 0; }
};

/// Runs `arguments` in `folder` (empty: here) with the file `input` as its standard input. Its
/// process group ends with it. Throws InputError if the program cannot be started, and Unfinished
/// after a caught interrupt.
CommandResult run_command(const std::vector<std::string>& arguments,
                          const CommandLimits& limits = {}, const std::string& folder = {},
                          const std::string& input = "/dev/null");

/// Throws InputError unless `program` names something that can be started from `folder`.
void require_startable(const std::string& program, const std::string& folder);

/// The absolute path of the running program.
std::string own_program();

}  // namespace katspp::system
