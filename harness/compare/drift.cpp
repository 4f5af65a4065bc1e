#include "harness/compare/drift.hpp"

#include <algorithm>
#include <cmath>

#include "harness/compare/series.hpp"

namespace katspp::compare {
namespace {

/// By so much the logarithm of the quartiles' ratio differs between short runs under like load.
constexpr double kChanceUnsteadiness = 0.05;

double quartile_ratio(std::vector<double> seconds) {
  std::ranges::sort(seconds);
  const std::size_t quarter = seconds.size() / 4;
  return seconds[seconds.size() - 1 - quarter] / seconds[quarter];
}

}  // namespace

std::optional<Drift> measured_drift(const ResultSet& base, const ResultSet& next) {
  std::vector<double> before;
  std::vector<double> after;
  std::vector<double> shifts;
  for (const JobPair& pair : sound_pairs(base, next)) {
    if (pair.is_calibrated()) {
      before.push_back(pair.base->calibration_seconds);
      after.push_back(pair.next->calibration_seconds);
      shifts.push_back(std::log(after.back() / before.back()));
    }
  }
  // Other flags would slow the workload down together with the program.
  if (shifts.empty() || base.build != next.build) {
    return std::nullopt;
  }
  const double spread =
      std::log(quartile_ratio(std::move(after)) / quartile_ratio(std::move(before)));
  return Drift{statistics::median_of(std::move(shifts)),
               spread - std::clamp(spread, -kChanceUnsteadiness, kChanceUnsteadiness)};
}

}  // namespace katspp::compare
