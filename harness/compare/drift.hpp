// What the calibration workload shows of the machine's speed in two runs.
#pragma once

#include <optional>

#include "harness/compare/result_set.hpp"

namespace katspp::compare {

/// One piece of code may feel this share more, or less, of a drift than another does.
inline constexpr double kDriftUnevenness = 0.5;

/// Logarithms of the new run's figures over the base's.
struct Drift {
  /// Of the workload's typical time.
  double typical = 0;
  /// Of the ratio of its quartiles, beyond what chance does. A neighbour that comes and goes raises
  /// that. It also takes cache and bandwidth, which solvers miss and the small workload does not.
  double unsteadiness = 0;
};

/// Nothing unless both sets measured it, and were compiled alike.
std::optional<Drift> measured_drift(const ResultSet& base, const ResultSet& next);

}  // namespace katspp::compare
