// A JSON array of rows as a cost matrix.
#pragma once

#include <string_view>
#include <vector>

#include "lib/io/json/json_value.hpp"

namespace katspp::io {

struct JsonMatrixOptions {
  /// If cells are objects: the member that holds the cost.
  std::string_view cell_key;
  /// The rows and columns to keep, in this order. Empty keeps all.
  std::vector<int> kept;
  /// The least scale of the result.
  int decimals = 0;
};

/// Refuses rows that do not form a square. Null is a missing arc.
Instance read_json_matrix(const JsonValue& table, const JsonMatrixOptions& options = {});

}  // namespace katspp::io
