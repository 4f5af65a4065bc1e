#include "harness/history/history.hpp"

#include <ostream>

#include "harness/cli/arguments/common_options.hpp"
#include "harness/cli/arguments/comparison_options.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

int run_history(const Arguments& arguments, const Context& context) {
  const double threshold = fraction_option(arguments, "threshold", compare::Tolerance().time);
  const history::History history =
      history::read_history(arguments.operands(), context.catalog, threshold);
  const results::RunFolder folder(arguments.text("out").value_or("results/history"));
  const std::string json = history::history_json(history);
  system::replace_file(folder.file("history.json"), json);
  system::replace_file(folder.file("history.html"), history::history_page(history));
  if (arguments.has("json")) {
    context.out << json;
  } else {
    context.out << history::history_text(history) << "Plots: " << folder.file("history.html")
                << '\n';
  }
  return kExitOk;
}

}  // namespace

Command history_command() {
  return {.name = "history",
          .summary = "Plot runs over time, and name the run at which each series stepped",
          .operands = "DIR...",
          .options = {{"out,o", "DIR", "the folder for history.html (default results/history)"},
                      {"threshold", "PERCENT", "the least step in time that counts (default 5)"},
                      json_option()},
          .examples = {"katspp history monday tuesday wednesday --out plots",
                       "katspp history results/nightly"},
          .run = run_history};
}

}  // namespace katspp::cli
