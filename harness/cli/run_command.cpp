#include <fmt/core.h>

#include "harness/cli/run_options.hpp"
#include "harness/cluster/slurm.hpp"
#include "harness/runner/plan.hpp"
#include "katspp/error.hpp"
#include "lib/model/numbers.hpp"

namespace katspp {
namespace {

constexpr int kMostShards = 10'000;

Shard shard_of(const Arguments& arguments) {
  const std::string text = arguments.text("shard").value_or("0/1");
  const std::size_t slash = text.find('/');
  const std::optional<int> index = to_number<int>(text.substr(0, slash));
  const std::optional<int> count = to_number<int>(text.substr(slash + 1));
  if (slash == std::string::npos || !index || !count || *index < 0 || *index >= *count ||
      *count > kMostShards) {
    throw InputError(fmt::format(
        "--shard must be I/N with I from 0 to N-1 and N up to {}, not '{}'", kMostShards, text));
  }
  return {*index, *count};
}

int run_run(const Arguments& arguments, const Context& context) {
  if (arguments.has("resume") && !arguments.has("out")) {
    throw InputError("--resume needs --out, to name the run's folder");
  }
  const Shard shard = shard_of(arguments);
  const Suite suite = suite_of(arguments, context);
  if (wants_slurm(arguments)) {
    // Whatever would stop every task is refused here, before anything is queued.
    const Plan plan(suite, shard, run_settings_of(arguments, suite.name).workers);
    return run_on_slurm(arguments, context);
  }
  return run_suite(suite, shard, arguments.has("resume"), run_settings_of(arguments, suite.name),
                   context.catalog, context.out, context.err);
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

}  // namespace katspp
