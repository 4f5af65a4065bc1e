#include "harness/cluster/slurm_client.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <sstream>

#include "harness/system/command.hpp"
#include "harness/system/process.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/ascii.hpp"

namespace katspp::cluster {
namespace {

/// When the queue is full, sbatch itself sleeps for up to 120 s between its 16 attempts.
constexpr double kSbatchSeconds = 600;
/// For squeue and scancel. Slurm's own limit on a message is 10 s by default.
constexpr double kQuerySeconds = 120;

/// SQUEUE_* and SCANCEL_* hold filters that apply even to a job named by its id. SBATCH_WAIT would
/// make sbatch block, and SBATCH_ARRAY_INX would make an array of the merge job.
bool misleads_slurm(std::string_view variable) {
  return variable.starts_with("SQUEUE_") || variable.starts_with("SCANCEL_") ||
         variable == "SBATCH_WAIT" || variable == "SBATCH_ARRAY_INX";
}

system::CommandResult run_slurm_command(const std::vector<std::string>& command, double seconds,
                                        const std::string& folder = {}) {
  std::vector<std::string> words = {"env"};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (const std::string name(setting.substr(0, setting.find('='))); misleads_slurm(name)) {
      words.insert(words.end(), {"-u", name});
    }
  }
  words.insert(words.end(), command.begin(), command.end());
  return system::run_command(words, {.seconds = seconds}, folder);
}

system::CommandResult ask_about(const SlurmJob& job, std::vector<std::string> words) {
  if (!job.cluster.empty()) {
    words.insert(words.begin() + 1, "--clusters=" + job.cluster);
  }
  return run_slurm_command(words, kQuerySeconds);
}

std::string failure_of(const system::CommandResult& result) {
  using End = system::CommandResult::End;
  const std::string printed(text::trimmed(result.output + result.error_tail));
  if (result.end == End::kTimeLimit) {
    return "it timed out";
  }
  if (result.end == End::kSignalled) {
    return "it died of " + system::signal_name(result.code);
  }
  return printed.empty() ? fmt::format("it printed nothing and exited with {}", result.code)
                         : printed;
}

}  // namespace

std::optional<SlurmJob> parse_job(std::string_view line) {
  line = text::trimmed(line);
  const std::string_view id = line.substr(0, line.find(';'));
  if (id.empty() || id.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return SlurmJob{std::string(id), std::string(line.substr(std::min(id.size() + 1, line.size())))};
}

SlurmJob submit_job(const std::vector<std::string>& sbatch_arguments, const std::string& folder) {
  std::vector<std::string> words = {"sbatch", "--parsable"};
  words.insert(words.end(), sbatch_arguments.begin(), sbatch_arguments.end());
  const system::CommandResult result = run_slurm_command(words, kSbatchSeconds, folder);
  if (result.end == system::CommandResult::End::kTimeLimit) {
    throw Unfinished(fmt::format(
        "sbatch did not answer within {} s; look in squeue, as it may have submitted a job",
        kSbatchSeconds));
  }
  // A site's wrapper may print other lines around the answer.
  std::istringstream lines(result.output);
  for (std::string line; result.succeeded() && std::getline(lines, line);) {
    if (const std::optional<SlurmJob> job = parse_job(line)) {
      return *job;
    }
  }
  throw InputError("sbatch named no job: " + failure_of(result));
}

bool cancel_job(const SlurmJob& job) {
  return ask_about(job, {"scancel", job.id}).succeeded();
}

QueueAnswer ask_queue(const SlurmJob& job) {
  const system::CommandResult result =
      ask_about(job, {"squeue", "--noheader", "--format=job %i", "--jobs=" + job.id});
  if (result.succeeded()) {
    const bool is_listed = result.output.find("job " + job.id) != std::string::npos;
    return {is_listed ? QueueState::kQueued : QueueState::kLeft};
  }
  // The controller forgets a job some minutes after its end.
  if (result.error_tail.find("Invalid job id") != std::string::npos) {
    return {QueueState::kLeft};
  }
  return {QueueState::kUnknown, failure_of(result)};
}

}  // namespace katspp::cluster
