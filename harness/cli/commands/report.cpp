#include "harness/report/report.hpp"

#include "harness/cli/arguments/command.hpp"
#include "harness/report/records_csv.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

int run_report(const Arguments& arguments, const Context& context) {
  const std::string& folder = arguments.operands().front();
  if (arguments.has("csv")) {
    report::write_records_csv(folder, context.out);
    return kExitOk;
  }
  return report::report_run(folder, context.out);
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Write a run's reports again, or export its records",
          .operands = "DIR",
          .options = {{"csv", "", "print the records as CSV instead"}},
          .examples = {"katspp report today", "katspp report today --csv > today.csv"},
          .run = run_report};
}

}  // namespace katspp::cli
