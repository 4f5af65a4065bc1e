// A solution's routes for a spreadsheet or a map.
#pragma once

#include <iosfwd>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp::io {

/// A row for each stop, with the cost from the stop before, any service, the total so far, and any
/// coordinates.
void write_routes_csv(std::ostream& out, const Instance& instance, const Solution& solution);

/// A line for each path and a point for each stop (RFC 7946). The instance must have coordinates.
void write_routes_geojson(std::ostream& out, const Instance& instance, const Solution& solution);

/// Whether all coordinates could be longitudes and latitudes, as GeoJSON has them.
bool fits_on_the_earth(const Instance& instance);

}  // namespace katspp::io
