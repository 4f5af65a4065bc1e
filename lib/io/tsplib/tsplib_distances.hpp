// The distance functions of TSPLIB (Reinelt, "TSPLIB 95", Section 2), and those that LKH adds.
#pragma once

#include <string_view>
#include <vector>

#include "lib/io/points/distances.hpp"
#include "lib/io/tsplib/tsplib_file.hpp"

namespace katspp::io {

inline constexpr int kLargestScale = 1'000'000'000;

struct DistanceType {
  enum class Rounding { kNearest, kUp, kDown, kNextWhole, kNone };
  /// On the Earth, a position is a latitude and a longitude: in degrees, or as DDD.MM.
  enum class Space { kPlane, kTorus, kCrystal, kDegrees, kMinutes };

  std::string_view name;
  int axes;
  double (*distance)(const Position&, const Position&);
  Rounding rounding = Rounding::kNearest;
  Space space = Space::kPlane;
  /// What the function's value is multiplied by, as for metres from kilometres.
  double factor = 1;

  [[nodiscard]] bool is_geographic() const { return space >= Space::kDegrees; }
  /// As in LKH.
  [[nodiscard]] bool takes_scale() const { return space <= Space::kTorus; }
};

/// Refuses an EDGE_WEIGHT_TYPE that is not measured from coordinates here.
const DistanceType& distance_type(const Source& source, std::string_view name);

/// The distances between all positions, under the file's SCALE and GRID_SIZE. Unrounded ones are
/// rounded up at a fine scale.
Instance measure_positions(const Source& source, const TsplibFile& file, const DistanceType& type,
                           std::vector<Position> positions);

/// Longitude and latitude in degrees, or else x and y.
Point drawn_point(const DistanceType& type, const Position& position);

}  // namespace katspp::io
