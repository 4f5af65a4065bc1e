// A record as one row of a flat table, as `katspp report --csv` prints it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "katspp/record.hpp"

namespace katspp {

/// The number units / 10^decimals.
struct DecimalCost {
  Cost units = 0;
  int decimals = 0;
};

struct RecordCell {
  std::string_view column;
  /// The first alternative means that the record has no such value.
  std::variant<std::monostate, bool, std::uint64_t, double, DecimalCost, std::string> value;
};

/// Every record has the same columns, in the same order.
std::vector<RecordCell> cells_of(const Record& record);

}  // namespace katspp
