// An instance's costs and names as CSV.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "katspp/instance.hpp"

namespace katspp::io {

void write_csv(std::ostream& out, const Instance& instance);

/// False if the names would not read back the same: one is blank or holds a carriage return or page
/// break, or the last one and its diagonal entry make its row look like a row of totals.
bool csv_holds_names(const Instance& instance);

}  // namespace katspp::io
