#include "harness/system/command.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"

namespace katspp::system {
namespace {

constexpr double kMemoryPollSeconds = 0.02;

CommandResult::End passed_limit(const CommandResult& result, const CommandLimits& limits) {
  using End = CommandResult::End;
  if (result.output.size() > limits.output_bytes) {
    return End::kOutputLimit;
  }
  if (limits.memory_bytes && result.peak_bytes > *limits.memory_bytes) {
    return End::kMemoryLimit;
  }
  return limits.seconds && result.wall_seconds > *limits.seconds ? End::kTimeLimit : End::kExited;
}

/// Linux starts a child's peak at that of its parent, so only a higher one is surely the child's.
bool is_childs_own_peak(std::uint64_t bytes) {
  rusage own{};
  getrusage(RUSAGE_SELF, &own);
  return bytes > static_cast<std::uint64_t>(own.ru_maxrss) * 1024;
}

bool is_executable_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

std::optional<std::filesystem::path> find_program(const std::string& program,
                                                  const std::filesystem::path& folder) {
  if (program.find('/') != std::string::npos) {
    return is_executable_file(folder / program) ? std::optional(folder / program) : std::nullopt;
  }
  const char* search_path = std::getenv("PATH");
  std::istringstream places(search_path != nullptr ? search_path : "/bin:/usr/bin");
  for (std::string place; std::getline(places, place, ':');) {
    if (is_executable_file(folder / place / program)) {
      return folder / place / program;
    }
  }
  return std::nullopt;
}

std::string why_not_executable(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (status.type() == std::filesystem::file_type::not_found) {
    return "does not exist";
  }
  if (error) {
    return "cannot be reached: " + error.message();
  }
  return std::filesystem::is_regular_file(status) ? "lacks the permission to execute"
                                                  : "is not a file";
}

}  // namespace

CommandResult run_command(const std::vector<std::string>& arguments, const CommandLimits& limits,
                          const std::string& folder, const std::string& input) {
  const base::Descriptor input_file(open(input.c_str(), O_RDONLY | O_CLOEXEC));
  if (!input_file.is_open()) {
    throw InputError(with_errno("cannot read " + input));
  }
  Pipe output;
  Pipe errors;
  const base::Stopwatch watch;
  Process process(arguments, {input_file.get(), output.writer.get(), errors.writer.get()}, folder);
  output.writer.close();
  errors.writer.close();

  CommandResult result;
  result.peak_bytes = resident_bytes(process.id());
  double memory_polled = 0;
  for (bool ended = false; !ended && result.end == CommandResult::End::kExited;) {
    await_input({output.reader.get(), errors.reader.get(), process.end_descriptor()});
    stop_if_interrupted();
    ended = process.has_ended();
    output.read_into(result.output);
    errors.read_tail_into(result.error_tail);
    result.wall_seconds = watch.seconds();
    if (!ended && result.wall_seconds > memory_polled + kMemoryPollSeconds) {
      memory_polled = result.wall_seconds;
      result.peak_bytes = std::max(result.peak_bytes, family_resident_bytes(process.id()));
    }
    result.end = passed_limit(result, limits);
  }

  const ProcessEnd end = process.finish();
  result.code = end.code;
  result.cpu_seconds = end.cpu_seconds;
  if (is_childs_own_peak(end.peak_bytes)) {
    result.peak_bytes = std::max(result.peak_bytes, end.peak_bytes);
  }
  result.end = passed_limit(result, limits);
  if (result.end == CommandResult::End::kExited && end.signalled) {
    result.end = CommandResult::End::kSignalled;
  }
  return result;
}

void require_startable(const std::string& program, const std::string& folder) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("cannot start '{}': {}", program, cause));
  };
  if (std::error_code ignored; !folder.empty() && !std::filesystem::is_directory(folder, ignored)) {
    refuse(fmt::format("there is no folder {} to run it in", folder));
  }
  const std::optional<std::filesystem::path> path = find_program(program, folder);
  if (!path) {
    const std::filesystem::path named = std::filesystem::path(folder) / program;
    refuse(program.find('/') != std::string::npos
               ? named.lexically_normal().string() + " " + why_not_executable(named)
               : "it is not on the PATH");
  }
  std::string head(256, '\0');
  std::ifstream file(*path, std::ios::binary);
  if (!file.is_open()) {
    return;  // A program may be executable and yet unreadable.
  }
  file.read(head.data(), static_cast<std::streamsize>(head.size()));
  if (head.starts_with("#!")) {
    const std::size_t start = std::min(head.find_first_not_of(" \t", 2), head.size());
    const std::size_t end = head.find_first_of(std::string(" \t\n\0", 4), start);
    const std::string interpreter = head.substr(start, end - start);
    const std::filesystem::path interpreter_path = std::filesystem::path(folder) / interpreter;
    if (interpreter.ends_with('\r')) {
      refuse("its #! line has a Windows line end");
    }
    if (!is_executable_file(interpreter_path)) {
      refuse(fmt::format("its interpreter '{}' {}", interpreter,
                         why_not_executable(interpreter_path)));
    }
  } else if (!head.starts_with("\177ELF")) {
    refuse("it is neither a program nor a script that starts with #!");
  }
}

std::string own_program() {
  return std::filesystem::read_symlink("/proc/self/exe");
}

}  // namespace katspp::system
