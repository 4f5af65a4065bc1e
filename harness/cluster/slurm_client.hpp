// Submitting and watching Slurm jobs, through the commands that every cluster has.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace katspp::cluster {

struct SlurmJob {
  std::string id;
  /// Empty unless sbatch named one.
  std::string cluster;
};

/// The job that a line "ID" or "ID;CLUSTER" names, as `sbatch --parsable` prints it.
std::optional<SlurmJob> parse_job(std::string_view line);

/// Runs sbatch in `folder`, which the job starts in too. Throws InputError with sbatch's reason,
/// and Unfinished if it does not answer in time.
SlurmJob submit_job(const std::vector<std::string>& sbatch_arguments, const std::string& folder);

/// Returns whether scancel succeeded.
bool cancel_job(const SlurmJob& job);

/// A controller that does not answer may still hold the job, so its state is then unknown.
enum class QueueState { kQueued, kLeft, kUnknown };

struct QueueAnswer {
  QueueState state = QueueState::kUnknown;
  /// Why the state is unknown.
  std::string failure;
};

QueueAnswer ask_queue(const SlurmJob& job);

}  // namespace katspp::cluster
