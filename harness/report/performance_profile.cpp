#include "harness/report/performance_profile.hpp"

#include <algorithm>
#include <cmath>

namespace katspp::report {

void PerformanceProfile::add(double factor) {
  ++contests;
  const double step = std::ceil(std::log2(std::max(factor, 1.0)) * kStepsPerDoubling);
  if (step < kSteps) {
    ++finished.at(static_cast<std::size_t>(step));
  }
}

double PerformanceProfile::factor_at(int step) {
  return std::exp2(static_cast<double>(step) / kStepsPerDoubling);
}

double PerformanceProfile::area() const {
  std::uint64_t sum = 0;
  for (int step = 0; step < kSteps; ++step) {
    sum += finished.at(step) * (kSteps - step);
  }
  return static_cast<double>(sum) / static_cast<double>(contests);
}

std::vector<std::string> best_first(const PerformanceProfiles& profiles) {
  constexpr std::size_t kMostNames = 30;
  std::vector<std::string> names;
  for (const auto& [name, profile] : profiles) {
    names.push_back(name);
  }
  std::ranges::stable_sort(names, std::greater(),
                           [&](const std::string& name) { return profiles.at(name).area(); });
  names.resize(std::min(names.size(), kMostNames));
  return names;
}

}  // namespace katspp::report
