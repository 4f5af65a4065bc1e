// TSPLIB's instances and tours.
#pragma once

#include <iosfwd>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

bool looks_like_tsplib(std::string_view text);
Instance read_tsplib(const Source& source);

/// A full matrix of TYPE TSP or ATSP. The instance must have no missing arc.
void write_tsplib(std::ostream& out, const Instance& instance, std::string_view type);

/// Turns each tour into a path of the instance's problem, from whichever node the tour starts.
std::vector<Path> read_tsplib_tour(const Source& source, const Instance& instance);

/// One tour for each path, with nodes by their position from 1.
void write_tsplib_tour(std::ostream& out, const Instance& instance, const Solution& solution);

}  // namespace katspp::io
