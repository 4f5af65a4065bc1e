#include <ostream>

#include "harness/cli/arguments/comparison_options.hpp"
#include "harness/compare/interleaving.hpp"
#include "harness/system/command.hpp"
#include "harness/system/interrupt.hpp"

namespace katspp::cli {
namespace {

int run_ab(const Arguments& arguments, const Context& context) {
  const ComparisonFormat format = format_option(arguments);
  compare::InterleavingPlan plan{
      .old_program = arguments.operands()[0],
      .new_program = system::own_program(),
      .run_arguments = {arguments.operands()[1], "--shrink-seconds", "0"},
      .measure = measure_option(arguments)};
  plan.seconds = arguments.positive("seconds").value_or(plan.seconds);
  plan.threshold = fraction_option(arguments, "threshold", plan.threshold);
  for (const char* name : {"seed", "data"}) {
    if (const std::optional<std::string> value = arguments.text(name)) {
      plan.run_arguments.insert(plan.run_arguments.end(), {flag_of(name), *value});
    }
  }
  system::require_startable(plan.old_program, "");

  system::catch_interrupts();
  const compare::Comparison comparison = compare::compare_interleaved(plan, context.catalog);
  context.out << format(comparison);
  return comparison.exit_code();
}

}  // namespace

Command ab_command() {
  return {.name = "ab",
          .summary = "Compare an older program with this one, in interleaved runs",
          .operands = "OLD_PROGRAM SUITE",
          .options = with_comparison_options(
              {{"seconds", "S", "stop measuring after this long (default 45)"},
               {"seed", "S", "replaces the suite's seed"},
               {"data", "DIR", "where the suite's files are (default: beside the suite)"}}),
          .examples = {"katspp ab ../old/build/release/katspp ci"},
          .run = run_ab};
}

}  // namespace katspp::cli
