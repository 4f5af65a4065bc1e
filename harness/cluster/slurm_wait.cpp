#include "harness/cluster/slurm_wait.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"

namespace katspp::cluster {
namespace {

bool has_appeared(const std::filesystem::path& file) {
  std::error_code ignored;
  // Opening the folder makes an NFS client ask the server whether its cached names still hold.
  const std::filesystem::directory_iterator opened(file.parent_path(), ignored);
  return std::filesystem::exists(file, ignored);
}

}  // namespace

void await_job_file(const SlurmJob& job, const std::string& file,
                    const std::function<QueueAnswer(const SlurmJob&)>& ask,
                    const WaitLimits& limits) {
  constexpr auto kFilePeriod = std::chrono::milliseconds(200);
  const std::atomic<bool>& interrupted = system::catch_interrupts();
  double pause = limits.first_pause;
  base::Deadline next_question(pause);
  base::Deadline silence(limits.silence);
  std::optional<base::Deadline> file_lag;
  while (!has_appeared(file)) {
    if (interrupted) {
      throw Unfinished(fmt::format("interrupted; the Slurm jobs go on, up to job {}", job.id));
    }
    if (file_lag && file_lag->passed()) {
      throw Unfinished(
          fmt::format("Slurm job {} has ended, but {} did not appear within {:g} s; see the logs "
                      "beside it, and "
                      "finish the run with --resume",
                      job.id, file, limits.file_lag));
    }
    if (!file_lag && next_question.passed()) {
      const QueueAnswer answer = ask(job);
      if (answer.state == QueueState::kLeft) {
        file_lag.emplace(limits.file_lag);
      } else if (answer.state == QueueState::kQueued) {
        silence = base::Deadline(limits.silence);
      } else if (silence.passed()) {
        throw Unfinished(fmt::format("squeue has not answered for {:g} s ({}); job {} may go on",
                                     limits.silence, answer.failure, job.id));
      }
      pause = std::min(2 * pause, limits.longest_pause);
      next_question = base::Deadline(pause);
    }
    std::this_thread::sleep_for(kFilePeriod);
  }
}

}  // namespace katspp::cluster
