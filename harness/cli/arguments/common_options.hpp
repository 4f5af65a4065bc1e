// What commands of every kind share.
#pragma once

#include <initializer_list>
#include <vector>

#include "harness/cli/arguments/command.hpp"
#include "katspp/io.hpp"

namespace katspp::cli {

Option json_option();

std::vector<Option> joined_options(std::initializer_list<std::vector<Option>> groups);

/// Prints each notice on the context's error stream.
NoticeSink notices_to(const Context& context);

}  // namespace katspp::cli
