// The options that the commands for one instance share.
#pragma once

#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "harness/cli/arguments/common_options.hpp"
#include "katspp/solve.hpp"

namespace katspp::cli {

/// How a file is read: --table, --labels and the like.
std::vector<Option> reading_options();
/// PROBLEM: the ends, the objective, the limits and the metric policy, with the reading options.
std::vector<Option> problem_options();
Option threads_option();
Option matcher_option();

ReadOptions read_options_of(const Arguments& arguments, const Context& context);
/// The first operand, read under `options` and whichever PROBLEM options are given.
Instance instance_of(const Arguments& arguments, const ReadOptions& options);
MetricPolicy metric_policy_of(const Arguments& arguments);
int threads_of(const Arguments& arguments);
const Matcher& chosen_matcher(const Arguments& arguments, const Context& context);

}  // namespace katspp::cli
