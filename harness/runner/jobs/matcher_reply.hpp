// What a matcher that is a user's program prints.
#pragma once

#include <optional>
#include <string>

#include "katspp/matcher.hpp"

namespace katspp::runner {

/// Reads {"columns": [...] or null, "seconds": S}, with optional "row_duals" and "column_duals",
/// and adds S to `seconds`. Throws JobFault for anything else.
std::optional<Assignment> parse_reply(const std::string& output, const AssignmentProblem& problem,
                                      double& seconds);

}  // namespace katspp::runner
