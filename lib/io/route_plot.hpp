// A drawing of a solution's routes, as SVG.
#pragma once

#include <iosfwd>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp::io {

/// The instance must have coordinates. Draws the walks if the solution has them.
void write_route_plot(std::ostream& out, const Instance& instance, const Solution& solution);

}  // namespace katspp::io
