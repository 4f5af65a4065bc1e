#include "harness/cli/arguments/run_options.hpp"

#include <algorithm>

#include "harness/cli/arguments/common_options.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/pipeline.hpp"
#include "lib/base/machine.hpp"

namespace katspp::cli {

std::vector<Option> with_run_options(const std::vector<Option>& own) {
  std::vector<Option> options = {
      {"out", "DIR", "the run's folder (default: a new one in results/runs)"},
      {"jobs,j", "N", "jobs at a time (default: the CPUs that this process may use)"},
      {"seed", "S", "instead of the suite's seed"},
      {"data", "DIR", "where the suite's files are (default: beside the suite)"},
      {"in-process", "", "for debuggers: no worker processes, and so no isolation"},
      {"shrink-seconds", "S", "time for shrinking all failures (default 30; 0 for none)"}};
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

suite::Suite suite_of(const Arguments& arguments, const Context& context) {
  suite::Suite suite = suite::load_suite(
      {arguments.operands().front(), arguments.text("data"), notices_to(context)}, context.catalog);
  if (arguments.has("in-process")) {
    notices_to(context)("with --in-process, the time and memory limits hold only for commands");
  }
  suite.seed = arguments.seed().value_or(suite.seed);
  return suite;
}

runner::RunSettings run_settings_of(const Arguments& arguments, const std::string& name) {
  runner::RunSettings settings;
  settings.workers = arguments.integer("jobs", 1, runner::kMaxWorkers)
                         .value_or(std::min(base::usable_cpus(), runner::kMaxWorkers));
  settings.isolated = !arguments.has("in-process");
  settings.shrink_seconds =
      arguments.text("shrink-seconds") == "0"
          ? 0
          : arguments.positive("shrink-seconds").value_or(settings.shrink_seconds);
  settings.folder = arguments.has("out") ? *arguments.text("out") : results::new_run_folder(name);
  return settings;
}

}  // namespace katspp::cli
