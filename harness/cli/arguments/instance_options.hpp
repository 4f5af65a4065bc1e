// The options that the commands for one instance share.
#pragma once

#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "harness/cli/arguments/common_options.hpp"
#include "katspp/solve.hpp"

namespace katspp::cli {

/// --table and --rounding.
std::vector<Option> reading_options();
/// PROBLEM: the ends, the objective and the metric policy, with the reading options.
std::vector<Option> problem_options();
Option threads_option();
Option matcher_option();

/// The first operand, read under whichever reading and PROBLEM options are given.
Instance instance_of(const Arguments& arguments, const Context& context,
                     bool keep_diagonal = false);
MetricPolicy metric_policy_of(const Arguments& arguments);
int threads_of(const Arguments& arguments);
const Matcher& chosen_matcher(const Arguments& arguments, const Context& context);

}  // namespace katspp::cli
