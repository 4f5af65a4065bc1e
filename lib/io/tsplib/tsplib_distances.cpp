#include "lib/io/tsplib/tsplib_distances.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {
namespace {

using Distance = double (*)(const Position&, const Position&);

// TSPLIB's own constants, on which its published optima depend.
constexpr double kTsplibPi = 3.141592;
constexpr double kEarthRadius = 6378.388;

double squared_distance(const Position& a, const Position& b) {
  const Position d = {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  return d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
}

double euclidean_distance(const Position& a, const Position& b) {
  return std::sqrt(squared_distance(a, b));
}

double manhattan_distance(const Position& a, const Position& b) {
  return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]);
}

double maximum_distance(const Position& a, const Position& b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

double att_distance(const Position& a, const Position& b) {
  return std::sqrt(squared_distance(a, b) / 10);
}

/// From DDD.MM, degrees and minutes. The degrees are truncated, as in TSPLIB's FAQ.
double geo_radians(double coordinate) {
  const double degrees = std::trunc(coordinate);
  return kTsplibPi * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

double geo_distance(const Position& a, const Position& b) {
  const double q1 = std::cos(a[1] - b[1]);
  const double q2 = std::cos(a[0] - b[0]);
  const double q3 = std::cos(a[0] + b[0]);
  const double cosine = std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0);
  return std::trunc(kEarthRadius * std::acos(cosine) + 1);
}

/// The same arc by the haversine, which stays accurate between close places.
double great_circle_distance(const Position& a, const Position& b) {
  const double along = std::sin((a[0] - b[0]) / 2);
  const double across = std::sin((a[1] - b[1]) / 2);
  const double haversine = along * along + std::cos(a[0]) * std::cos(b[0]) * across * across;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

template <Distance kDistance>
double to_nearest(const Position& a, const Position& b) {
  return std::floor(kDistance(a, b) + 0.5);
}

template <Distance kDistance>
double to_ceiling(const Position& a, const Position& b) {
  return std::ceil(kDistance(a, b));
}

constexpr std::array<DistanceType, 9> kDistanceTypes = {{
    {"EUC_2D", 2, euclidean_distance, to_nearest<euclidean_distance>},
    {"EUC_3D", 3, euclidean_distance, to_nearest<euclidean_distance>},
    {"MAN_2D", 2, manhattan_distance, to_nearest<manhattan_distance>},
    {"MAN_3D", 3, manhattan_distance, to_nearest<manhattan_distance>},
    {"MAX_2D", 2, maximum_distance, to_nearest<maximum_distance>},
    {"MAX_3D", 3, maximum_distance, to_nearest<maximum_distance>},
    {"CEIL_2D", 2, euclidean_distance, to_ceiling<euclidean_distance>},
    {"ATT", 2, att_distance, to_ceiling<att_distance>},
    {"GEO", 2, great_circle_distance, geo_distance},
}};

/// No distance is longer.
double distance_ceiling(const DistanceType& type, const std::vector<Position>& positions) {
  if (type.name == "GEO") {
    return std::ceil(kEarthRadius * kTsplibPi);
  }
  Position low = positions[0];
  Position high = positions[0];
  for (const Position& position : positions) {
    for (int axis = 0; axis < type.axes; ++axis) {
      low[axis] = std::min(low[axis], position[axis]);
      high[axis] = std::max(high[axis], position[axis]);
    }
  }
  return type.unrounded(low, high);
}

}  // namespace

const DistanceType& distance_type(const Source& source, std::string_view name) {
  std::vector<std::string> known = {"EXPLICIT"};
  for (const DistanceType& type : kDistanceTypes) {
    if (type.name == name) {
      return type;
    }
    known.emplace_back(type.name);
  }
  source.fail(fmt::format("EDGE_WEIGHT_TYPE {} is not supported; these are: {}",
                          text::excerpt(name), text::listed(known)));
}

Instance measure_positions(const Source& source, const DistanceType& type,
                           std::vector<Position> positions) {
  constexpr int kDigitsKept = 6;
  // As in scaled_up(), so that a whole distance is not pushed up by the error of computing it.
  constexpr double kLessNoise = 1 - 1e-14;
  if (type.name == "GEO") {
    for (Position& position : positions) {
      position = {geo_radians(position[0]), geo_radians(position[1]), 0};
    }
  }
  const double highest = distance_ceiling(type, positions);
  if (highest > static_cast<double>(kMaxCost)) {
    source.fail(
        fmt::format("the coordinates are too far apart for the cost limit of {}", kMaxCost));
  }
  const auto size = static_cast<int>(positions.size());
  const auto distance = [&](Node a, Node b) { return type.unrounded(positions[a], positions[b]); };
  const bool unrounded = source.options.unrounded;
  const int decimals = unrounded ? decimals_for_rounding(size, distance, highest, kDigitsKept) : 0;
  const double scale = static_cast<double>(kPowersOfTen[decimals]) * kLessNoise;
  MatrixBuilder builder(source, size, decimals);
  for (Node row = 0; row < size; ++row) {
    for (Node column = 0; column < row; ++column) {
      const double units = unrounded ? std::ceil(distance(row, column) * scale)
                                     : type.rounded(positions[row], positions[column]);
      builder.set(row, column, {static_cast<std::uint64_t>(units), decimals}, {});
    }
    builder.set(row, row, Number(), {});
  }
  builder.mirror(false);
  if (unrounded) {
    source.notice("distances are rounded up to " + text::counted(decimals, "decimal place"));
  }
  return std::move(builder).finish();
}

}  // namespace katspp::io
