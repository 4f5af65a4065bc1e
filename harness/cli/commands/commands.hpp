// The table of commands.
#pragma once

#include <vector>

#include "harness/cli/arguments/command.hpp"

namespace katspp::cli {

/// Every command, in the order of --help.
const std::vector<Command>& commands();

}  // namespace katspp::cli
