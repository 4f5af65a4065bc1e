#include <fmt/core.h>

#include <filesystem>

#include "harness/cli/arguments/run_options.hpp"
#include "harness/cluster/slurm.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/runner/plan.hpp"
#include "harness/system/command.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::cli {
namespace {

constexpr int kMostShards = 10'000;

results::Shard shard_of(const Arguments& arguments) {
  const std::string text = arguments.text("shard").value_or("0/1");
  const std::size_t slash = text.find('/');
  const std::optional<int> index = text::to_number<int>(text.substr(0, slash));
  const std::optional<int> count = text::to_number<int>(text.substr(slash + 1));
  if (slash == std::string::npos || !index || !count || *index < 0 || *index >= *count ||
      *count > kMostShards) {
    throw InputError(fmt::format(
        "--shard must be I/N with I from 0 to N-1 and N up to {}, not '{}'", kMostShards, text));
  }
  return {*index, *count};
}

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

cluster::SlurmRun slurm_run_of(const Arguments& arguments, const std::string& out) {
  const std::string& suite = arguments.operands().front();
  if (std::error_code ignored;
      std::filesystem::is_other(suite, ignored) || suite.starts_with("/dev/std")) {
    throw InputError(
        fmt::format("with --slurm the suite must be a file that every task can read, "
                    "not {}",
                    suite));
  }
  cluster::SlurmRun run{.program = system::own_program(),
                        .working_folder = std::filesystem::current_path(),
                        .out = std::filesystem::absolute(out),
                        .run_arguments = {suite.starts_with('-') ? "./" + suite : suite},
                        .jobs = arguments.integer("jobs", 1, runner::kMaxWorkers),
                        .most_jobs = runner::kMaxWorkers,
                        .shards = arguments.integer("slurm", 1, kMostShards).value_or(1)};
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

int run_run(const Arguments& arguments, const Context& context) {
  if (arguments.has("resume") && !arguments.has("out")) {
    throw InputError("--resume needs --out, to name the run's folder");
  }
  const results::Shard shard = shard_of(arguments);
  const suite::Suite suite = suite_of(arguments, context);
  const bool on_slurm = wants_slurm(arguments);
  const runner::RunSettings settings = run_settings_of(arguments, suite.name);
  if (on_slurm) {
    // Whatever would stop every task is refused here, before anything is queued.
    const runner::Plan plan(suite, shard, settings.workers);
    return cluster::run_on_slurm({.run = slurm_run_of(arguments, settings.folder),
                                  .sbatch_options = arguments.texts("sbatch"),
                                  .suite_digest = suite.digest(),
                                  .seed = suite.seed,
                                  .resume = arguments.has("resume"),
                                  .wait = arguments.has("wait")},
                                 context.out, context.err);
  }
  return runner::run_suite(suite, shard, arguments.has("resume"), settings, context.catalog,
                           context.out, context.err);
}

}  // namespace

Command run_suite_command() {
  return {.name = "run",
          .summary = "Run and check every solver of a suite on each of its instances",
          .operands = "SUITE",
          .options = with_run_options(
              with_slurm_options({{"resume", "", "finish the run in --out"},
                                  {"shard", "I/N", "run only part I of N, counted from 0"}})),
          .examples = {"katspp run smoke", "katspp run suite.toml --out night --resume",
                       "katspp run nightly --slurm 16 --sbatch=--time=30 --wait"},
          .run = run_run};
}

}  // namespace katspp::cli
