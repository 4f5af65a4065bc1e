// CSV and other tables of separated cells.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

/// A matrix or a list of arcs.
Instance read_table(const Source& source);

void write_csv(std::ostream& out, const Instance& instance);

/// False if a name is blank or holds a carriage return or page break, which would not read back the
/// same.
bool csv_holds_names(const std::vector<std::string>& names);

}  // namespace katspp::io
