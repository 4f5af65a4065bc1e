#include "harness/runner/jobs/job_meter.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <ctime>

#include "harness/system/files.hpp"
#include "harness/system/process.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"
#include "lib/base/machine.hpp"

namespace katspp::runner {
namespace {

std::vector<std::string> with_file(std::vector<std::string> words, std::string_view placeholder,
                                   const std::string& file) {
  for (std::string& word : words) {
    for (std::size_t at = 0; (at = word.find(placeholder, at)) != std::string::npos;
         at += file.size()) {
      word.replace(at, placeholder.size(), file);
    }
  }
  return words;
}

std::optional<JobFault> fault_in(const std::function<void()>& solve) {
  try {
    solve();
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return JobFault{Status::kMemory, "the solver ran out of memory"};
  } catch (const InputError& error) {
    return JobFault{Status::kError, error.what()};
  } catch (const std::exception& error) {
    return JobFault{Status::kCrash, fmt::format("the solver threw an exception: {}", error.what())};
  }
}

}  // namespace

std::string time_limit_message(const suite::JobLimits& limits) {
  return fmt::format("passed the time limit of {} s", limits.seconds);
}

std::string memory_limit_message(const suite::JobLimits& limits) {
  return fmt::format("passed the memory limit of {} MiB", limits.memory_bytes >> 20U);
}

JobMeter::JobMeter(const Catalog& catalog, JobState& state, std::string scratch, bool isolated)
    : catalog_(&catalog),
      state_(&state),
      scratch_(std::move(scratch)),
      isolated_(isolated),
      peak_reset_(isolated ? open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC) : -1),
      status_(open("/proc/self/status", O_RDONLY | O_CLOEXEC)) {}

void JobMeter::measure(const suite::JobLimits& limits, Record& record,
                       const std::function<void()>& solve) {
  restart_peak();
  state_->cpu_at_start = cpu_seconds();
  state_->enter(Phase::kSolving);
  state_->stop = false;
  const base::Stopwatch watch;
  std::optional<JobFault> fault = fault_in(solve);
  record.wall_seconds = watch.seconds();
  record.cpu_seconds = cpu_seconds() - state_->cpu_at_start;
  state_->enter(Phase::kChecking);
  record.peak_bytes = peak_bytes();

  if (isolated_ && limits.memory_bytes > 0 && record.peak_bytes > limits.memory_bytes) {
    fault = {Status::kMemory, memory_limit_message(limits)};
  } else if (isolated_ && record.wall_seconds > limits.seconds && !record.cut_short) {
    fault = {Status::kTimeout, time_limit_message(limits)};
  }
  if (fault) {
    throw std::move(*fault);
  }
}

system::CommandResult JobMeter::run_program(const suite::SolverSpec& solver,
                                            std::string_view placeholder, const std::string& file,
                                            const suite::JobLimits& limits, Record& record) {
  state_->enter(Phase::kRunningCommand);
  system::CommandResult result = system::run_command(
      with_file(solver.command, placeholder, file),
      {.seconds = limits.seconds,
       .memory_bytes = limits.memory_bytes > 0 ? std::optional(limits.memory_bytes) : std::nullopt},
      solver.folder, file);
  if (isolated_) {
    system::end_descendants();
  }
  state_->enter(Phase::kChecking);
  record.wall_seconds += result.wall_seconds;
  record.cpu_seconds += result.cpu_seconds;
  record.peak_bytes = std::max(record.peak_bytes, result.peak_bytes);
  record.standard_error = std::move(result.error_tail);

  switch (result.end) {
    case system::CommandResult::End::kTimeLimit:
      throw JobFault{Status::kTimeout, time_limit_message(limits)};
    case system::CommandResult::End::kMemoryLimit:
      throw JobFault{Status::kMemory, memory_limit_message(limits)};
    case system::CommandResult::End::kOutputLimit:
      throw JobFault{Status::kError, fmt::format("the command printed more than {} MiB",
                                                 system::CommandLimits().output_bytes >> 20U)};
    case system::CommandResult::End::kSignalled:
      record.signal = system::signal_name(result.code);
      throw JobFault{Status::kCrash, "the command died of " + record.signal};
    case system::CommandResult::End::kExited:
      break;
  }
  return result;
}

const std::string& answer_of(const system::CommandResult& result) {
  if (result.code != 0) {
    throw JobFault{Status::kCrash, fmt::format("the command exited with code {}", result.code)};
  }
  if (result.output.find_first_not_of(" \t\r\n") == std::string::npos) {
    throw JobFault{Status::kError, "the command printed nothing"};
  }
  return result.output;
}

double JobMeter::cpu_seconds() const {
  timespec time{};
  clock_gettime(isolated_ ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

// proc(5): writing 5 to clear_refs lowers the peak to the present resident size.
void JobMeter::restart_peak() {
  if (peak_reset_.is_open() && !system::write_fully(peak_reset_.get(), "5")) {
    peak_reset_.close();
  }
}

std::uint64_t JobMeter::peak_bytes() const {
  std::array<char, 4096> text;
  const ssize_t count = pread(status_.get(), text.data(), text.size(), 0);
  return base::kilobyte_field({text.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))},
                              "VmHWM:");
}

}  // namespace katspp::runner
