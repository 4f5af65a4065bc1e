// The options that `compare` and `ab` share.
#pragma once

#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "harness/compare/comparison.hpp"

namespace katspp::cli {

/// `own`, followed by --threshold, --clock, --json and --markdown.
std::vector<Option> with_comparison_options(std::vector<Option> own);

/// An option in percent, as a fraction. It may end in "%", and may be zero.
double fraction_option(const Arguments& arguments, std::string_view name, double fallback);

compare::TimeMeasure measure_option(const Arguments& arguments);

using ComparisonFormat = std::string (*)(const compare::Comparison&);
ComparisonFormat format_option(const Arguments& arguments);

}  // namespace katspp::cli
