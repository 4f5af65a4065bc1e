// The options that `compare` and `ab` share.
#pragma once

#include <iosfwd>
#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "harness/compare/comparison.hpp"

namespace katspp::cli {

/// `own`, followed by the thresholds, --require-decided, --clock, --json and --markdown.
std::vector<Option> with_comparison_options(std::vector<Option> own);

/// An option in percent, as a fraction. It may end in "%", and may be zero.
double fraction_option(const Arguments& arguments, std::string_view name, double fallback);

compare::Tolerance tolerance_option(const Arguments& arguments);

compare::TimeMeasure measure_option(const Arguments& arguments);

using ComparisonFormat = std::string (*)(const compare::Comparison&);
ComparisonFormat format_option(const Arguments& arguments);

/// Prints the comparison as the options ask, and returns the exit code.
int print_comparison(compare::Comparison comparison, const Arguments& arguments, std::ostream& out);

}  // namespace katspp::cli
