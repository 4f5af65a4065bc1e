#include <ostream>

#include "harness/cli/arguments/comparison_options.hpp"

namespace katspp::cli {
namespace {

int run_compare(const Arguments& arguments, const Context& context) {
  const ComparisonFormat format = format_option(arguments);
  const compare::TimeMeasure measure = measure_option(arguments);
  compare::TimeTolerance tolerance;
  tolerance.threshold = fraction_option(arguments, "threshold", tolerance.threshold);
  tolerance.drift = fraction_option(arguments, "drift", tolerance.drift);

  const compare::ResultSet base =
      compare::ResultSet::read(arguments.operands()[0], context.catalog, measure);
  const compare::ResultSet next =
      compare::ResultSet::read(arguments.operands()[1], context.catalog, measure);
  compare::Comparison comparison = compare::compare_exactly(base, next);
  if (!arguments.has("ignore-time")) {
    compare::compare_times(base, next, tolerance, comparison);
  }
  context.out << format(comparison);
  return comparison.exit_code();
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Find regressions between two runs, or two Google Benchmark reports",
          .operands = "BASE NEW",
          .options = with_comparison_options(
              {{"ignore-time", "", "compare only what is deterministic"},
               {"drift", "PERCENT",
                "the most by which the machine's speed may differ between the runs (default 70)"}}),
          .examples = {"katspp compare yesterday today",
                       "katspp compare results/ci-baseline today --ignore-time --markdown"},
          .run = run_compare};
}

}  // namespace katspp::cli
