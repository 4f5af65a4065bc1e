#include "lib/io/tsplib/tsplib_distances.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/number.hpp"

namespace katspp::io {
namespace {

using Rounding = DistanceType::Rounding;
using Space = DistanceType::Space;

// TSPLIB's own constants, on which its published optima depend.
constexpr double kTsplibPi = 3.141592;
constexpr double kEarthRadius = 6378.388;

double manhattan_distance(const Position& a, const Position& b) {
  return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]);
}

double maximum_distance(const Position& a, const Position& b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

double att_distance(const Position& a, const Position& b) {
  return std::sqrt(squared_distance(a, b) / 10);
}

/// The time that a diffractometer's three motors take, at these speeds. The first turns all round.
double motor_time(const Position& a, const Position& b, const Position& speeds) {
  const double turn = std::abs(a[0] - b[0]);
  return std::max({std::min(turn, std::abs(turn - 360)) / speeds[0],
                   std::abs(a[1] - b[1]) / speeds[1], std::abs(a[2] - b[2]) / speeds[2]});
}

double xray1_distance(const Position& a, const Position& b) {
  return motor_time(a, b, {1, 1, 1});
}

double xray2_distance(const Position& a, const Position& b) {
  return motor_time(a, b, {1.25, 1.5, 1.15});
}

/// From DDD.MM, degrees and minutes. The degrees are truncated, as in TSPLIB's FAQ.
double decimal_degrees(double coordinate) {
  const double degrees = std::trunc(coordinate);
  return degrees + 5 * (coordinate - degrees) / 3;
}

/// By the law of cosines, as the published optima were measured.
double geo_distance(const Position& a, const Position& b) {
  const double q1 = std::cos(a[1] - b[1]);
  const double q2 = std::cos(a[0] - b[0]);
  const double q3 = std::cos(a[0] + b[0]);
  return kEarthRadius * std::acos(std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0));
}

double great_circle_distance(const Position& a, const Position& b) {
  return kEarthRadius * central_angle(a, b);
}

/// On the ellipsoid, by Andoyer's correction to the great circle (Meeus, "Astronomical
/// Algorithms").
double andoyer_distance(const Position& a, const Position& b) {
  constexpr double kEquatorRadius = 6378.137;
  constexpr double kFlattening = 1 / 298.257;
  const double angle = central_angle(a, b);
  const auto square = [](double value) { return value * value; };
  const double mean = (a[0] + b[0]) / 2;
  const double half = (a[0] - b[0]) / 2;
  const double correction =
      (3 * std::sin(angle) - angle) *
          square(std::sin(mean) * std::cos(half) / std::cos(angle / 2)) -
      (3 * std::sin(angle) + angle) * square(std::cos(mean) * std::sin(half) / std::sin(angle / 2));
  // The correction has no value for one place, and loses its meaning for opposite ones.
  return kEquatorRadius *
         (angle + (std::abs(correction) < 8 * angle ? kFlattening * correction / 2 : 0));
}

constexpr std::array<DistanceType, 21> kDistanceTypes = {{
    {"EUC_2D", 2, euclidean_distance},
    {"EUC_3D", 3, euclidean_distance},
    {"CEIL_2D", 2, euclidean_distance, Rounding::kUp},
    {"CEIL_3D", 3, euclidean_distance, Rounding::kUp},
    {"FLOOR_2D", 2, euclidean_distance, Rounding::kDown},
    {"FLOOR_3D", 3, euclidean_distance, Rounding::kDown},
    {"EXACT_2D", 2, euclidean_distance, Rounding::kNone},
    {"EXACT_3D", 3, euclidean_distance, Rounding::kNone},
    {"MAN_2D", 2, manhattan_distance},
    {"MAN_3D", 3, manhattan_distance},
    {"MAX_2D", 2, maximum_distance},
    {"MAX_3D", 3, maximum_distance},
    {"ATT", 2, att_distance, Rounding::kUp},
    {"TOR_2D", 2, euclidean_distance, Rounding::kNearest, Space::kTorus},
    {"TOR_3D", 3, euclidean_distance, Rounding::kNearest, Space::kTorus},
    {"XRAY1", 3, xray1_distance, Rounding::kNearest, Space::kCrystal, 100},
    {"XRAY2", 3, xray2_distance, Rounding::kNearest, Space::kCrystal, 100},
    {"GEO", 2, geo_distance, Rounding::kNextWhole, Space::kMinutes},
    {"GEOM", 2, great_circle_distance, Rounding::kNextWhole, Space::kDegrees, 1000},
    {"GEO_MEEUS", 2, andoyer_distance, Rounding::kNearest, Space::kMinutes},
    {"GEOM_MEEUS", 2, andoyer_distance, Rounding::kNearest, Space::kDegrees, 1000},
}};

double rounded(double distance, Rounding rounding) {
  switch (rounding) {
    case Rounding::kUp:
      return rounded_up(distance);
    case Rounding::kDown:
      return rounded_down(distance);
    case Rounding::kNextWhole:
      return rounded_down(distance + 1);
    default:
      return rounded_down(distance + 0.5);
  }
}

void convert_to_radians(const Source& source, const DistanceType& type,
                        std::vector<Position>& positions) {
  // Beyond 59 minutes, less the error of a double.
  constexpr double kMostMinutes = 0.6 - 1e-9;
  std::optional<double> odd;
  for (Position& position : positions) {
    for (double& coordinate : position) {
      if (type.space == Space::kMinutes) {
        odd =
            !odd && std::abs(coordinate - std::trunc(coordinate)) > kMostMinutes ? coordinate : odd;
        coordinate = decimal_degrees(coordinate);
      }
      coordinate = type.name == "GEO" ? kTsplibPi * coordinate / 180 : radians(coordinate);
    }
  }
  if (odd) {
    source.notice(
        fmt::format("{} reads coordinates as degrees and minutes, but {} has more than 59 minutes; "
                    "for decimal degrees use GEOM, or a table with the header lat,lon",
                    type.name, *odd));
  }
}

/// No distance is longer.
double distance_ceiling(const DistanceType& type, const std::vector<Position>& positions) {
  if (type.is_geographic()) {
    return std::ceil(kEarthRadius * kTsplibPi);
  }
  const auto [low, high] = bounding_box(positions);
  return type.space == Space::kCrystal ? maximum_distance(low, high) : type.distance(low, high);
}

double grid_size(const Source& source, const TsplibFile& file) {
  constexpr double kLkhGridSize = 1'000'000;
  const std::optional<std::string_view> stated = file.find("GRID_SIZE");
  const double size = stated ? parse_real(*stated).value_or(0) : kLkhGridSize;
  if (size <= 0) {
    source.fail_at(*stated,
                   fmt::format("GRID_SIZE is {}, but must be above 0", text::excerpt(*stated)));
  }
  return size;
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

Instance measure_positions(const Source& source, const TsplibFile& file, const DistanceType& type,
                           std::vector<Position> positions) {
  if (type.is_geographic()) {
    convert_to_radians(source, type, positions);
  }
  const std::optional<int> scale =
      type.takes_scale() ? file.count("SCALE", kLargestScale) : std::nullopt;
  if (scale.value_or(1) > 1) {
    source.notice(fmt::format("the distances are multiplied by the SCALE of {}", *scale));
  }
  const double factor = type.factor * scale.value_or(1);
  const double period = type.space == Space::kTorus ? grid_size(source, file) : 0;
  // A stated SCALE says at which digit LKH rounds its exact distances.
  const bool unrounded = source.options.unrounded ||
                         (file.is_benchmark_list() && type.name == "EUC_2D") ||
                         (type.rounding == Rounding::kNone && !scale);
  // The law of cosines is too coarse between close places.
  const auto measure = unrounded && type.name == "GEO" ? great_circle_distance : type.distance;
  const auto distance = [&](Node a, Node b) {
    if (period == 0) {
      return factor * measure(positions[a], positions[b]);
    }
    Position gap;
    std::transform(positions[a].begin(), positions[a].end(), positions[b].begin(), gap.begin(),
                   [&](double here, double there) { return std::remainder(here - there, period); });
    return factor * measure(gap, {});
  };
  const auto size = static_cast<int>(positions.size());
  const double highest = factor * distance_ceiling(type, positions);
  if (!unrounded) {
    return measure_whole(
        source, size, [&](Node a, Node b) { return rounded(distance(a, b), type.rounding); },
        highest);
  }
  Instance instance = measure_finely(source, size, distance, highest);
  source.notice("distances are rounded up to " + text::counted(instance.decimals, "decimal place"));
  return instance;
}

Point drawn_point(const DistanceType& type, const Position& position) {
  if (type.space == Space::kMinutes) {
    return {decimal_degrees(position[1]), decimal_degrees(position[0])};
  }
  return type.is_geographic() ? Point{position[1], position[0]} : Point{position[0], position[1]};
}

}  // namespace katspp::io
