// VRPLIB's keywords for a route's length and for service, as LKH-3 and PyVRP define them.
//
// DISTANCE and VEHICLES_MAX_DURATION bound a route with its service, and VEHICLES_MAX_DISTANCE
// bounds its arcs alone.
#pragma once

#include <iosfwd>

#include "lib/io/tsplib/tsplib_file.hpp"

namespace katspp::io {

/// Whether read_vrplib_limits() heeds the keyword.
bool is_limit_keyword(std::string_view keyword);

/// Gives the instance the file's limits and service, times the `scale` of its distances.
void read_vrplib_limits(const Source& source, const TsplibFile& file, int first_number, int scale,
                        Instance& instance);

/// The problem that is left of this one when it is written as TSPLIB.
Problem tsplib_problem(const Problem& problem);

/// The keywords for the fleet and its limits, and the section for service.
void write_vrplib_fleet(std::ostream& out, const Problem& problem, int decimals);
void write_vrplib_service(std::ostream& out, const Problem& problem, int decimals);

}  // namespace katspp::io
