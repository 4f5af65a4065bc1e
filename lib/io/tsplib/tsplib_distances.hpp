// TSPLIB's distance functions (Reinelt, "TSPLIB 95", Section 2).
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

/// The third coordinate is 0 in the plane.
using Position = std::array<double, 3>;

struct DistanceType {
  std::string_view name;
  int axes;
  double (*unrounded)(const Position&, const Position&);
  double (*rounded)(const Position&, const Position&);
};

/// Refuses an EDGE_WEIGHT_TYPE that is not measured from coordinates here.
const DistanceType& distance_type(const Source& source, std::string_view name);

/// The distances between all positions. Unrounded ones are rounded up at a fine scale.
Instance measure_positions(const Source& source, const DistanceType& type,
                           std::vector<Position> positions);

}  // namespace katspp::io
