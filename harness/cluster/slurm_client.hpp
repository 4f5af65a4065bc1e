// Submitting and watching Slurm jobs, through the commands that every cluster has.
#pragma once

#include <string>
#include <vector>

namespace katspp::cluster {

struct SlurmJob {
  std::string id;
  /// Empty unless sbatch named one.
  std::string cluster;
};

/// Runs sbatch in `folder`, which the job starts in too. Throws InputError with sbatch's reason.
SlurmJob submit_job(const std::vector<std::string>& sbatch_arguments, const std::string& folder);

void cancel_job(const SlurmJob& job);

/// True only if Slurm says so: a controller that does not answer may still hold the job.
bool has_left_queue(const SlurmJob& job);

}  // namespace katspp::cluster
