#include "harness/cli/arguments/comparison_options.hpp"

#include <fmt/core.h>

#include <cmath>

#include "harness/cli/arguments/common_options.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::cli {

std::vector<Option> with_comparison_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"threshold", "PERCENT", "the slowdown that counts as a regression (default 5)"},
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

}  // namespace katspp::cli
