#include "harness/cli/comparison_options.hpp"

#include <fmt/core.h>

#include <cmath>

#include "harness/cli/common_options.hpp"
#include "katspp/error.hpp"
#include "lib/model/numbers.hpp"

namespace katspp {

std::vector<Option> with_comparison_options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {{"threshold", "PERCENT", "the slowdown that counts as a regression (default 5)"},
       {"clock", "cpu|wall", "which time to compare (default cpu, but wall for external solvers)"},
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
      to_number<double>(text->substr(0, text->size() - (text->ends_with('%') ? 1 : 0)));
  if (!percent || !std::isfinite(*percent) || *percent < 0) {
    throw InputError(
        fmt::format("{} is '{}', but must be a percentage such as 5", flag_of(name), *text));
  }
  return *percent / 100;
}

TimeMeasure measure_option(const Arguments& arguments) {
  const std::optional<std::string> clock = arguments.choice("clock", {"cpu", "wall"});
  if (!clock) {
    return TimeMeasure::kAuto;
  }
  return *clock == "cpu" ? TimeMeasure::kCpu : TimeMeasure::kWall;
}

ComparisonFormat format_option(const Arguments& arguments) {
  if (arguments.has("json") && arguments.has("markdown")) {
    throw InputError("--json and --markdown exclude each other");
  }
  if (arguments.has("json")) {
    return comparison_json;
  }
  return arguments.has("markdown") ? comparison_markdown : comparison_text;
}

}  // namespace katspp
