#include "harness/cli/run_options.hpp"

#include <algorithm>

#include "harness/cli/common_options.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/system/machine.hpp"

namespace katspp {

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

Suite suite_of(const Arguments& arguments, const Context& context) {
  Suite suite = load_suite(
      {arguments.operands().front(), arguments.text("data"), notices_to(context)}, context.catalog);
  suite.seed = arguments.seed().value_or(suite.seed);
  return suite;
}

RunSettings run_settings_of(const Arguments& arguments, const std::string& name) {
  RunSettings settings;
  settings.workers =
      arguments.integer("jobs", 1, kMaxWorkers).value_or(std::min(usable_cpus(), kMaxWorkers));
  settings.isolated = !arguments.has("in-process");
  settings.shrink_seconds =
      arguments.text("shrink-seconds") == "0"
          ? 0
          : arguments.positive("shrink-seconds").value_or(settings.shrink_seconds);
  settings.folder = arguments.has("out") ? *arguments.text("out") : new_run_folder(name);
  return settings;
}

}  // namespace katspp
