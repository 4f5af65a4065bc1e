#include "harness/selftest/selftest.hpp"

#include <nlohmann/json.hpp>
#include <ostream>

#include "harness/cli/arguments/command.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

nlohmann::ordered_json selftest_json(const selftest::SelftestReport& report) {
  nlohmann::ordered_json faults = nlohmann::ordered_json::array();
  for (const selftest::FaultOutcome& outcome : report.faults) {
    faults.push_back({{"name", outcome.name},
                      {"check", outcome.check},
                      {"instances", outcome.injected},
                      {"caught", outcome.caught()},
                      {"caught_by", outcome.caught_by}});
  }
  return {{"passed", report.passed()},
          {"faults", faults},
          {"idle_checks", report.idle_checks},
          {"false_alarms", report.false_alarms}};
}

int run_selftest_command(const Arguments& arguments, const Context& context) {
  const selftest::SelftestReport report = selftest::run_selftest();
  if (arguments.has("json")) {
    context.out << selftest_json(report).dump(2) << '\n';
  } else {
    selftest::print_selftest(context.out, report);
  }
  return report.passed() ? kExitOk : kExitFinding;
}

}  // namespace

Command selftest_command() {
  return {.name = "selftest",
          .summary = "Inject faults into correct jobs, and show which check catches each",
          .options = {{"json", "", "print one JSON document, with every check that failed"}},
          .examples = {"katspp selftest"},
          .run = run_selftest_command};
}

}  // namespace katspp::cli
