// The options that `run` and `stress` share.
#pragma once

#include <string>
#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "harness/runner/run_suite.hpp"

namespace katspp::cli {

/// The shared options, followed by `own`.
std::vector<Option> with_run_options(const std::vector<Option>& own);

/// The suite that the first operand names, with --seed and --data applied.
suite::Suite suite_of(const Arguments& arguments, const Context& context);

/// Without --out, the folder is a new one that is called after `name`.
runner::RunSettings run_settings_of(const Arguments& arguments, const std::string& name);

}  // namespace katspp::cli
