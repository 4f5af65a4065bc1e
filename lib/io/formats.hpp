// The readers and writers of instances, one file a format.
#pragma once

#include <iosfwd>
#include <string_view>
#include <vector>

#include "lib/io/json/json_value.hpp"
#include "lib/io/source.hpp"

namespace katspp {

bool looks_like_npy(std::string_view bytes);
Instance read_npy(const Source& source);
void write_npy(std::ostream& out, const Instance& instance);

bool looks_like_tsplib(std::string_view text);
Instance read_tsplib(const Source& source);
/// A full matrix of TYPE TSP or ATSP. The instance must have no missing arc.
void write_tsplib(std::ostream& out, const Instance& instance, std::string_view type);

bool looks_like_or_library(std::string_view text);
Instance read_or_library(const Source& source);

/// A matrix or a list of arcs, in separated cells.
Instance read_table(const Source& source);
void write_csv(std::ostream& out, const Instance& instance);
/// False if a name is blank or holds a carriage return or page break, which would not read back the
/// same.
bool csv_holds_names(const std::vector<std::string>& names);

/// Any of the JSON formats below, or a bare matrix.
Instance read_json(const Source& source);
Instance read_instance_json(const JsonObject& document);
Instance read_vroom(const JsonObject& document);
/// A routing service's response, or any other object that holds a matrix.
Instance read_json_tables(const JsonObject& document);

}  // namespace katspp
