#include <ostream>

#include "harness/cli/comparison_options.hpp"

namespace katspp {
namespace {

int run_compare(const Arguments& arguments, const Context& context) {
  const ComparisonFormat format = format_option(arguments);
  const TimeMeasure measure = measure_option(arguments);
  TimeTolerance tolerance;
  tolerance.threshold = fraction_option(arguments, "threshold", tolerance.threshold);
  tolerance.drift = fraction_option(arguments, "drift", tolerance.drift);

  const ResultSet base = ResultSet::read(arguments.operands()[0], context.catalog, measure);
  const ResultSet next = ResultSet::read(arguments.operands()[1], context.catalog, measure);
  Comparison comparison = compare_exactly(base, next);
  if (!arguments.has("ignore-time")) {
    compare_times(base, next, tolerance, comparison);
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

}  // namespace katspp
