// Reading a solution with all that it states.
#pragma once

#include <string>
#include <string_view>

#include "lib/io/json/json_documents.hpp"

namespace katspp::io {

/// Parses solution JSON or a TSPLIB tour. Throws InputError, also for an unknown node.
StatedSolution parse_solution(std::string_view bytes, const std::string& source,
                              const Instance& instance);

/// Whether the bytes are a JSON object whose own member "paths" is null.
bool states_no_solution(std::string_view bytes);

}  // namespace katspp::io
