// From a Command's description to its help and its parsed arguments.
#pragma once

#include <string>
#include <vector>

#include "harness/cli/arguments/command.hpp"

namespace katspp::cli {

/// Throws InputError for an unknown or repeated option, or the wrong number of operands. Every
/// command has the option "help", with which operands are not required.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

/// The spellings of an option: "--out" and "-o".
std::vector<std::string> flags_of(const Option& option);

std::string command_help(const Command& command);

std::string program_help(const std::vector<Command>& commands);

}  // namespace katspp::cli
