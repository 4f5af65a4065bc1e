// Dolan and Moré's performance profile: the share of its contests that a solver finished within a
// factor of the best.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace katspp::report {

struct PerformanceProfile {
  static constexpr int kStepsPerDoubling = 8;
  static constexpr int kSteps = 16 * kStepsPerDoubling;

  std::uint64_t contests = 0;
  /// Step s counts factors up to factor_at(s), and above the step before.
  std::array<std::uint64_t, kSteps> finished{};

  /// The factor is infinite for a contest that was not finished.
  void add(double factor);
  static double factor_at(int step);
  /// Under the profile on a logarithmic axis: the larger, the better.
  [[nodiscard]] double area() const;
};

using PerformanceProfiles = std::map<std::string, PerformanceProfile>;

/// The names in the order of their areas, as many as a table or a chart can show.
std::vector<std::string> best_first(const PerformanceProfiles& profiles);

}  // namespace katspp::report
