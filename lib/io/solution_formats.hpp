// The readers and writers of solutions, one file a format.
#pragma once

#include <iosfwd>

#include "lib/io/json_documents.hpp"
#include "lib/io/source.hpp"

namespace katspp {

StatedSolution read_solution_json(const Source& source, const Instance& instance);

/// Turns each tour into a path of the instance's problem, from whichever node the tour starts.
std::vector<Path> read_tsplib_tour(const Source& source, const Instance& instance);

/// One tour for each path, with nodes by their position from 1.
void write_tsplib_tour(std::ostream& out, const Instance& instance, const Solution& solution);

}  // namespace katspp
