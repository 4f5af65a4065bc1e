#include "harness/cluster/slurm_client.hpp"

#include <fmt/core.h>

#include <sstream>

#include "harness/system/command.hpp"
#include "katspp/error.hpp"

namespace katspp::cluster {
namespace {

system::CommandResult ask_about(const SlurmJob& job, std::vector<std::string> words) {
  if (!job.cluster.empty()) {
    words.insert(words.begin() + 1, "--clusters=" + job.cluster);
  }
  return system::run_command(words);
}

}  // namespace

SlurmJob submit_job(const std::vector<std::string>& sbatch_arguments, const std::string& folder) {
  std::vector<std::string> words = {"sbatch", "--parsable"};
  words.insert(words.end(), sbatch_arguments.begin(), sbatch_arguments.end());
  const system::CommandResult result = system::run_command(words, {}, folder);
  // The answer is "ID" or "ID;CLUSTER". A site's wrapper may print other lines around it.
  std::istringstream lines(result.output);
  for (std::string line; result.succeeded() && std::getline(lines, line);) {
    const std::string id = line.substr(0, line.find(';'));
    if (!id.empty() && id.find_first_not_of("0123456789") == std::string::npos) {
      return {id, line.substr(std::min(id.size() + 1, line.size()))};
    }
  }
  std::string reason = result.output + result.error_tail;
  reason.erase(reason.find_last_not_of('\n') + 1);
  throw InputError(fmt::format("sbatch submitted no job: {}", reason));
}

void cancel_job(const SlurmJob& job) {
  ask_about(job, {"scancel", job.id});
}

bool has_left_queue(const SlurmJob& job) {
  const system::CommandResult result =
      ask_about(job, {"squeue", "--noheader", "--format=job %i", "--jobs=" + job.id});
  return result.succeeded() ? result.output.find("job ") == std::string::npos
                            : result.error_tail.find("Invalid job id") != std::string::npos;
}

}  // namespace katspp::cluster
