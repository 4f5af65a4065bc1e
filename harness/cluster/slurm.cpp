#include "harness/cluster/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <ostream>

#include "harness/cluster/shard_set.hpp"
#include "harness/cluster/slurm_client.hpp"
#include "harness/cluster/slurm_scripts.hpp"
#include "harness/cluster/slurm_wait.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/system/command.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::cluster {
namespace {

namespace fs = std::filesystem;

/// Slurm's default limit on array indices. More shards take more arrays.
constexpr int kTasksOfAnArray = 1000;

// In kSlurmFolder: the number of shards, and the latest merge job as sbatch named it.
constexpr const char* kSubmittedFile = "submitted";
constexpr const char* kMergeJobFile = "merge-job";

std::string shard_folder(const SlurmRun& run, int shard) {
  return fmt::format("{}/{}/{}", run.out, kShardsFolder, shard);
}

void require_sbatch_options(const std::vector<std::string>& options) {
  for (const std::string& option : options) {
    const std::string name = option.substr(0, option.starts_with("--") ? option.find('=') : 2);
    if (!option.starts_with('-')) {
      throw InputError(fmt::format(
          "--sbatch takes one whole option, as in --sbatch=--time=30, but got '{}'", option));
    }
    // With --quiet, sbatch submits the job but does not print its id.
    for (const char* own :
         {"--array", "-a", "--wrap", "--wait", "-W", "--chdir", "-D", "--quiet", "-Q"}) {
      if (name == own) {
        throw InputError(fmt::format("--sbatch cannot pass {}, which katspp decides", name));
      }
    }
  }
}

/// For each array that is needed, its first shard and its indices as sbatch takes them: "0-3,7".
std::map<int, std::string> unfinished_tasks(const SlurmRun& run) {
  std::map<int, std::string> arrays;
  const auto is_needed = [&](int shard) { return !holds_complete_run(shard_folder(run, shard)); };
  for (int shard = 0; shard < run.shards; ++shard) {
    if (!is_needed(shard)) {
      continue;
    }
    const int index = shard % kTasksOfAnArray;
    const int offset = shard - index;
    while (shard + 1 < std::min(run.shards, offset + kTasksOfAnArray) && is_needed(shard + 1)) {
      ++shard;
    }
    std::string& indices = arrays[offset];
    indices += fmt::format("{}{}-{}", indices.empty() ? "" : ",", index, shard - offset);
  }
  return arrays;
}

/// Submits the arrays and then the merge job, or cancels what it has submitted and throws.
std::vector<SlurmJob> submit_run(const SlurmRun& run, const std::vector<std::string>& options) {
  std::vector<SlurmJob> jobs;
  // Of two like options sbatch takes the later, so users may replace the defaults only.
  const auto submit = [&](std::vector<std::string> words, const std::vector<std::string>& fixed) {
    words.insert(words.end(), options.begin(), options.end());
    // Given several clusters, sbatch chooses anew each time, but an id holds only in its own.
    if (!jobs.empty() && !jobs.front().cluster.empty()) {
      words.push_back("--clusters=" + jobs.front().cluster);
    }
    words.insert(words.end(), fixed.begin(), fixed.end());
    return submit_job(words, run.out + "/" + kSlurmFolder);
  };
  try {
    std::vector<std::string> merge = {"merge.sh"};
    std::string dependency = "--dependency=afterany";
    for (const auto& [offset, indices] : unfinished_tasks(run)) {
      std::vector<std::string> defaults = {"--job-name=katspp", "--requeue", "--open-mode=append",
                                           "--output=task-%A-%a.log"};
      if (run.jobs) {
        defaults.push_back(fmt::format("--cpus-per-task={}", *run.jobs));
      }
      jobs.push_back(submit(defaults, {"--array=" + indices, "task.sh", std::to_string(offset)}));
      dependency += ":" + jobs.back().id;
    }
    if (!jobs.empty()) {
      merge.insert(merge.begin(), dependency);
    }
    jobs.push_back(
        submit({"--job-name=katspp-merge", "--requeue", "--output=merge-%j.log"}, merge));
  } catch (const Error& error) {
    std::string message = error.what();
    for (const SlurmJob& job : jobs) {
      message += cancel_job(job) ? "" : fmt::format("; job {} could not be cancelled", job.id);
    }
    throw Error(error.exit_code(), message);
  }
  return jobs;
}

/// A second submission would fight the first for the shards' folders.
void require_no_queued_jobs(const std::string& slurm) {
  const std::optional<SlurmJob> merge = parse_job(base::read_file_if_any(slurm + kMergeJobFile));
  if (merge && !fs::exists(slurm + kExitCodeFile) &&
      ask_queue(*merge).state == QueueState::kQueued) {
    throw InputError(fmt::format(
        "cannot resume: the run's merge job {} is still queued; wait for it, or cancel it and its "
        "array with scancel",
        merge->id));
  }
}

/// Complete shards are not run again, so nothing else would notice that the suite has changed.
void require_same_suite(const SlurmRequest& request) {
  for (int shard = 0; shard < request.run.shards; ++shard) {
    const std::string folder = shard_folder(request.run, shard);
    if (!fs::exists(folder + "/" + results::kRunFile)) {
      continue;
    }
    const results::RunInfo stored = results::read_run_info(folder);
    if (stored.suite_digest != request.suite_digest || stored.seed != request.seed) {
      throw InputError(fmt::format("cannot resume {}: {} was run with {}", request.run.out, folder,
                                   stored.seed != request.seed
                                       ? fmt::format("seed {}, not {}", stored.seed, request.seed)
                                       : "another suite, or before it or its files changed"));
    }
  }
}

int relay_merge_result(const std::string& folder, std::ostream& out, std::ostream& err) {
  out << base::read_file_if_any(folder + kMergeOutputFile);
  err << base::read_file_if_any(folder + kMergeErrorFile);
  const std::string code = base::read_file(folder + kExitCodeFile);
  if (code == "0\n" || code == "1\n") {
    return code == "0\n" ? kExitOk : kExitFinding;
  }
  throw Unfinished(fmt::format(
      "the run is unfinished; the logs are in {}, and --resume submits what is left", folder));
}

/// Keeps no lock on the folder, because the merge job needs that and may start at once.
std::vector<SlurmJob> prepare_and_submit(const SlurmRequest& request) {
  const SlurmRun& run = request.run;
  require_sbatch_options(request.sbatch_options);
  system::require_startable("sbatch", "");
  const std::string slurm = fmt::format("{}/{}/", run.out, kSlurmFolder);
  const std::string earlier = base::read_file_if_any(slurm + kSubmittedFile);
  const std::string shards = text::counted(run.shards, "shard");
  if (earlier.empty()) {
    results::RunFolder(run.out).require_unused();
  } else if (!request.resume || earlier != shards + "\n") {
    throw InputError(fmt::format(
        "{} already holds a Slurm run of {}; choose another --out, or finish it with --resume and "
        "the same --slurm",
        run.out, earlier.substr(0, earlier.size() - 1)));
  }
  require_no_queued_jobs(slurm);
  require_same_suite(request);
  fs::create_directories(slurm);
  fs::remove(slurm + kExitCodeFile);
  system::replace_file(slurm + "task.sh", task_script(run));
  system::replace_file(slurm + "merge.sh", merge_script(run));
  std::vector<SlurmJob> jobs = submit_run(run, request.sbatch_options);
  system::replace_file(slurm + kSubmittedFile, shards + "\n");
  system::replace_file(slurm + kMergeJobFile, jobs.back().id + ";" + jobs.back().cluster + "\n");
  return jobs;
}

}  // namespace

int run_on_slurm(const SlurmRequest& request, std::ostream& out, std::ostream& err) {
  const SlurmRun& run = request.run;
  const std::vector<SlurmJob> jobs = prepare_and_submit(request);
  std::ostream& news = request.wait ? err : out;
  for (const SlurmJob& job : jobs) {
    news << fmt::format("Submitted {} {}{}\n", &job == &jobs.back() ? "merge job" : "array", job.id,
                        job.cluster.empty() ? "" : " on cluster " + job.cluster);
  }
  news << "The run will be in " << run.out << std::endl;
  if (!request.wait) {
    return kExitOk;
  }
  const std::string folder = fmt::format("{}/{}/", run.out, kSlurmFolder);
  await_job_file(jobs.back(), folder + kExitCodeFile);
  return relay_merge_result(folder, out, err);
}

}  // namespace katspp::cluster
