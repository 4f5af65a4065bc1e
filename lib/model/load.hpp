// What a path has used of its limits, for the solvers. Validation has code of its own.
#pragma once

#include <algorithm>
#include <tuple>

#include "katspp/problem.hpp"

namespace katspp::model {

struct Load {
  /// Service included.
  Cost length = 0;
  Cost service = 0;
  int stops = 0;

  /// With one more stop, for which the path travels `detour` farther.
  [[nodiscard]] Load with_stop(Cost detour, Cost its_service) const {
    return {length + detour + its_service, service + its_service, stops + 1};
  }
  bool operator==(const Load&) const = default;
};

/// By how much paths break their limits.
struct Excess {
  /// Too many or too few.
  Cost stops = 0;
  /// Above the greatest length, and above the greatest travel.
  Cost length = 0;

  Excess& operator+=(const Excess& other) {
    stops += other.stops;
    length += other.length;
    return *this;
  }
  Excess& operator-=(const Excess& other) { return *this += {-other.stops, -other.length}; }
  [[nodiscard]] bool none() const { return stops == 0 && length == 0; }
  bool operator==(const Excess&) const = default;
  bool operator<(const Excess& other) const {
    return std::tie(stops, length) < std::tie(other.stops, other.length);
  }
};

/// PathLimits with a number for each.
class LoadLimits {
 public:
  explicit LoadLimits(const PathLimits& limits = {})
      : min_stops_(limits.min_stops),
        max_stops_(limits.max_stops.value_or(std::max(kMaxNodes, limits.min_stops))),
        max_length_(limits.max_length.value_or(kMissing)),
        max_travel_(limits.max_travel.value_or(kMissing)) {}

  [[nodiscard]] int min_stops() const { return min_stops_; }
  [[nodiscard]] int max_stops() const { return max_stops_; }

  [[nodiscard]] Excess excess(const Load& load) const {
    return {.stops = std::max({min_stops_ - load.stops, load.stops - max_stops_, 0}),
            .length = std::max<Cost>(load.length - max_length_, 0) +
                      std::max<Cost>(load.length - load.service - max_travel_, 0)};
  }
  /// The load's length, or kMissing if it breaks a limit.
  [[nodiscard]] Cost allowed_length(const Load& load) const {
    return load.length < kMissing && excess(load).none() ? load.length : kMissing;
  }

 private:
  int min_stops_;
  int max_stops_;
  Cost max_length_;
  Cost max_travel_;
};

}  // namespace katspp::model
