// Choosing among the matrices of a JSON document.
#pragma once

#include <string>

#include "lib/io/json/json_value.hpp"

namespace katspp::io {

struct JsonTable {
  /// The keys that lead to it, joined by dots.
  std::string path;
  JsonValue rows;
};

/// The matrix that the option `table` names, by its key or its path. Without the option it is
/// "durations", or else the only matrix there is.
JsonTable choose_table(const JsonObject& document);

}  // namespace katspp::io
