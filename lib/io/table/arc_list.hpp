// A table with one arc a row: from, to, cost.
#pragma once

#include <optional>
#include <string_view>

#include "lib/io/bytes/source.hpp"
#include "lib/io/table/table_cells.hpp"

namespace katspp::io {

/// Nothing if the table is not a list of arcs.
std::optional<Instance> read_arc_list(const Source& source, std::string_view text, Dialect dialect);

}  // namespace katspp::io
