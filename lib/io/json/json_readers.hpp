// The readers of JSON, one file a dialect.
#pragma once

#include "lib/io/bytes/source.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/json/json_value.hpp"

namespace katspp::io {

/// Any of the dialects below, or a bare matrix.
Instance read_json(const Source& source);

Instance read_instance_json(const JsonObject& document);
Instance read_vroom(const JsonObject& document);

/// A routing service's response, or any other object that holds a matrix.
Instance read_json_tables(const JsonObject& document);

StatedSolution read_solution_json(const Source& source, const Instance& instance);

}  // namespace katspp::io
