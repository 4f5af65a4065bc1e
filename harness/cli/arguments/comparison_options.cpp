#include "harness/cli/arguments/comparison_options.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "harness/cli/arguments/common_options.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::cli {

std::vector<Option> with_comparison_options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {{"threshold", "PERCENT", "the slowdown that counts as a regression (default 5)"},
       {"quality-threshold", "PERCENT",
        "likewise for the costs of time-limited jobs (default 0.5)"},
       {"memory-threshold", "PERCENT", "likewise for a job's peak memory (default 25)"},
       {"require-decided", "", "exit with 3 if a solver's series over all families is undecided"},
       {"clock", compare::kClockNames.alternatives(),
        "which time to compare (default cpu, but wall for external solvers)"},
       json_option(),
       {"markdown", "", "print Markdown"}});
  return own;
}

double fraction_option(const Arguments& arguments, std::string_view name, double fallback) {
  const std::optional<std::string> text = arguments.text(name);
  if (!text) {
    return fallback;
  }
  const std::optional<double> percent =
      text::to_number<double>(text->substr(0, text->size() - (text->ends_with('%') ? 1 : 0)));
  if (!percent || !std::isfinite(*percent) || *percent < 0) {
    throw InputError(
        fmt::format("{} is '{}', but must be a percentage such as 5", flag_of(name), *text));
  }
  return *percent / 100;
}

compare::Tolerance tolerance_option(const Arguments& arguments) {
  const compare::Tolerance usual;
  return {.time = fraction_option(arguments, "threshold", usual.time),
          .quality = fraction_option(arguments, "quality-threshold", usual.quality),
          .memory = fraction_option(arguments, "memory-threshold", usual.memory),
          .drift = fraction_option(arguments, "drift", usual.drift)};
}

compare::TimeMeasure measure_option(const Arguments& arguments) {
  return arguments.choice("clock", compare::kClockNames).value_or(compare::TimeMeasure::kAuto);
}

ComparisonFormat format_option(const Arguments& arguments) {
  if (arguments.has("json") && arguments.has("markdown")) {
    throw InputError("--json and --markdown exclude each other");
  }
  if (arguments.has("json")) {
    return compare::comparison_json;
  }
  return arguments.has("markdown") ? compare::comparison_markdown : compare::comparison_text;
}

int print_comparison(compare::Comparison comparison, const Arguments& arguments,
                     std::ostream& out) {
  comparison.must_be_decided = arguments.has("require-decided");
  out << format_option(arguments)(comparison);
  return comparison.exit_code();
}

}  // namespace katspp::cli
