// How far each route solver's cost lies above the best that any job found for the same instance.
#pragma once

#include <span>

#include "harness/report/curves.hpp"
#include "harness/report/performance_profile.hpp"

namespace katspp::report {

struct RouteQuality {
  /// A profile's factors count multiples of this excess over the best cost.
  static constexpr double kLeastExcess = 1e-4;

  /// Of final costs, by label.
  PerformanceProfiles profiles;
  /// The mean excess in percent against log2 of the seconds, on a chart for each family and size.
  /// Only instances on which some job recorded an improvement are shown.
  BinnedCurves convergence;

  /// Takes the jobs of one instance. Solutions with more than k paths solve another problem, and
  /// are left out.
  void add(std::span<const Record> jobs);
};

}  // namespace katspp::report
