// Waiting for a Slurm job's result on a shared file system.
#pragma once

#include <functional>
#include <string>

#include "harness/cluster/slurm_client.hpp"

namespace katspp::cluster {

/// All in seconds. Waiting has no limit while Slurm says that it holds the job.
struct WaitLimits {
  /// The pause before the first call of squeue. It doubles up to the longest, to spare the
  /// controller.
  double first_pause = 2;
  double longest_pause = 30;
  /// For the file to appear after the job has left the queue. By default an NFS client may believe
  /// for 60 s that a file is absent (acdirmax).
  double file_lag = 120;
  /// For squeue to answer again, as after a restart of the controller.
  double silence = 3600;
};

/// Returns once `file` exists. Throws Unfinished after an interrupt, or when a limit has passed.
void await_job_file(const SlurmJob& job, const std::string& file,
                    const std::function<QueueAnswer(const SlurmJob&)>& ask = ask_queue,
                    const WaitLimits& limits = {});

}  // namespace katspp::cluster
