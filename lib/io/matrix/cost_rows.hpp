// A row of costs as text, for the writers.
#pragma once

#include <string>
#include <string_view>

#include "katspp/instance.hpp"

namespace katspp::io {

/// The costs out of a node in the input's units, with `missing` for each missing arc.
std::string cost_row(const Instance& instance, Node from, char separator, std::string_view missing);

}  // namespace katspp::io
