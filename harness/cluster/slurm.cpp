#include "harness/cluster/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <ostream>
#include <thread>

#include "harness/cluster/shard_set.hpp"
#include "harness/cluster/slurm_client.hpp"
#include "harness/cluster/slurm_scripts.hpp"
#include "harness/report/text.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/system/command.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/model/clock.hpp"
#include "lib/text/wording.hpp"

namespace katspp {
namespace {

namespace fs = std::filesystem;

constexpr int kMostSlurmShards = 10'000;
/// Slurm's default limit on array indices. More shards take more arrays.
constexpr int kTasksOfAnArray = 1000;

std::vector<std::string> users_sbatch_options(const Arguments& arguments) {
  std::vector<std::string> options = arguments.texts("sbatch");
  for (const std::string& option : options) {
    const std::string name = option.substr(0, option.starts_with("--") ? option.find('=') : 2);
    if (!option.starts_with('-')) {
      throw InputError(fmt::format(
          "--sbatch takes one whole option, as in --sbatch=--time=30, but got '{}'", option));
    }
    for (const char* own : {"--array", "-a", "--wrap", "--wait", "-W", "--chdir", "-D"}) {
      if (name == own) {
        throw InputError(fmt::format("--sbatch cannot pass {}, which katspp decides", name));
      }
    }
  }
  return options;
}

SlurmRun slurm_run_of(const Arguments& arguments) {
  const std::string& suite = arguments.operands().front();
  const std::string out =
      arguments.has("out") ? *arguments.text("out") : new_run_folder(fs::path(suite).stem());
  SlurmRun run{.program = own_program(),
               .working_folder = fs::current_path(),
               .out = fs::absolute(out),
               .run_arguments = {suite.starts_with('-') ? "./" + suite : suite},
               .jobs = arguments.integer("jobs", 1, kMaxWorkers),
               .shards = arguments.integer("slurm", 1, kMostSlurmShards).value_or(1)};
  for (const char* name : {"seed", "data", "shrink-seconds"}) {
    if (const std::optional<std::string> value = arguments.text(name)) {
      run.run_arguments.push_back(fmt::format("{}={}", flag_of(name), *value));
    }
  }
  if (arguments.has("in-process")) {
    run.run_arguments.emplace_back("--in-process");
  }
  return run;
}

/// For each array that is needed, its first shard and its indices as sbatch takes them: "0-3,7".
std::map<int, std::string> unfinished_tasks(const SlurmRun& run) {
  std::map<int, std::string> arrays;
  const auto is_needed = [&](int shard) {
    return !holds_complete_run(fmt::format("{}/{}/{}", run.out, kShardsFolder, shard));
  };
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
  // Of two like options sbatch takes the later, so users may replace the defaults only.
  const auto submit = [&](std::vector<std::string> words, const std::vector<std::string>& fixed) {
    words.insert(words.end(), options.begin(), options.end());
    words.insert(words.end(), fixed.begin(), fixed.end());
    return submit_job(words, run.out + "/" + kSlurmFolder);
  };
  std::vector<SlurmJob> jobs;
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
  } catch (const Error&) {
    std::ranges::for_each(jobs, cancel_job);
    throw;
  }
  return jobs;
}

/// Watches the file system often, and asks the busy controller ever more seldom.
void await_merge(const SlurmJob& merge, const std::string& exit_code_file) {
  constexpr auto kGlance = std::chrono::milliseconds(200);
  constexpr double kLongestQuiet = 30;
  const std::atomic<bool>& interrupted = catch_interrupts();
  const Stopwatch watch;
  double next_question = 2;
  bool had_left = false;
  while (!fs::exists(exit_code_file)) {
    if (interrupted) {
      throw Unfinished(fmt::format("interrupted; the Slurm jobs go on, up to job {}", merge.id));
    }
    if (watch.seconds() > next_question) {
      // The file gets one more period to appear, as a shared file system may lag.
      if (had_left) {
        throw Unfinished(fmt::format("the merge job {} ended without a result", merge.id));
      }
      had_left = has_left_queue(merge);
      next_question += std::min(next_question, kLongestQuiet);
    }
    std::this_thread::sleep_for(kGlance);
  }
}

int relay_merge_result(const std::string& folder, const Context& context) {
  context.out << read_file_if_any(folder + kMergeOutputFile);
  context.err << read_file_if_any(folder + kMergeErrorFile);
  const std::string code = read_file(folder + kExitCodeFile);
  if (code == "0\n" || code == "1\n") {
    return code == "0\n" ? kExitOk : kExitFinding;
  }
  throw Unfinished(fmt::format(
      "the run is unfinished; the logs are in {}, and --resume submits what is left", folder));
}

/// Keeps no lock on the folder, because the merge job needs that and may start at once.
std::vector<SlurmJob> prepare_and_submit(const SlurmRun& run, const Arguments& arguments) {
  const std::vector<std::string> options = users_sbatch_options(arguments);
  require_startable("sbatch", "");
  const std::string slurm = fmt::format("{}/{}/", run.out, kSlurmFolder);
  const std::string earlier = read_file_if_any(slurm + "submitted");
  const std::string shards = counted(run.shards, "shard");
  if (earlier.empty()) {
    RunFolder(run.out).require_unused();
  } else if (!arguments.has("resume") || earlier != shards + "\n") {
    throw InputError(fmt::format(
        "{} already holds a Slurm run of {}; choose another --out, or finish it with --resume and "
        "the same --slurm",
        run.out, earlier.substr(0, earlier.size() - 1)));
  }
  fs::create_directories(slurm);
  fs::remove(slurm + kExitCodeFile);
  replace_file(slurm + "task.sh", task_script(run));
  replace_file(slurm + "merge.sh", merge_script(run));
  std::vector<SlurmJob> jobs = submit_run(run, options);
  replace_file(slurm + "submitted", shards + "\n");
  return jobs;
}

}  // namespace

std::vector<Option> with_slurm_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"slurm", "N", "submit the run to Slurm as N shards and a merge job"},
              {"wait", "", "with --slurm: wait, and exit as the merged run does"},
              {"sbatch", "OPTION", "with --slurm: pass this on, as in --sbatch=--time=30", true}});
  return own;
}

bool wants_slurm(const Arguments& arguments) {
  for (const char* name : {"wait", "sbatch"}) {
    if (arguments.has(name) && !arguments.has("slurm")) {
      throw InputError(fmt::format("{} needs --slurm N", flag_of(name)));
    }
  }
  if (arguments.has("slurm") && arguments.has("shard")) {
    throw InputError("--slurm and --shard exclude each other: Slurm runs every shard");
  }
  return arguments.has("slurm");
}

int run_on_slurm(const Arguments& arguments, const Context& context) {
  const SlurmRun run = slurm_run_of(arguments);
  const std::vector<SlurmJob> jobs = prepare_and_submit(run, arguments);
  std::ostream& out = arguments.has("wait") ? context.err : context.out;
  for (const SlurmJob& job : jobs) {
    out << fmt::format("Submitted {} {}\n", &job == &jobs.back() ? "merge job" : "array", job.id);
  }
  out << "The run will be in " << run.out << std::endl;
  if (!arguments.has("wait")) {
    return kExitOk;
  }
  const std::string folder = fmt::format("{}/{}/", run.out, kSlurmFolder);
  await_merge(jobs.back(), folder + kExitCodeFile);
  return relay_merge_result(folder, context);
}

}  // namespace katspp
