// A run's records as a table for spreadsheets and data frames.
#pragma once

#include <iosfwd>
#include <string>

namespace katspp::report {

/// Writes a header and one row for each job, in constant memory. Costs are in the input's units.
void write_records_csv(const std::string& folder, std::ostream& out);

}  // namespace katspp::report
