#include "harness/compare/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace katspp::compare {

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

double robust_deviation(std::vector<double> values) {
  constexpr double kNormalScale = 1.4826;
  const double centre = median_of(values);
  for (double& value : values) {
    value = std::abs(value - centre);
  }
  return kNormalScale * median_of(std::move(values));
}

double critical_t(double degrees_of_freedom, double risk) {
  return quantile(complement(boost::math::students_t(degrees_of_freedom), risk / 2));
}

Estimate trimmed_mean(std::vector<double> samples, double risk) {
  std::ranges::sort(samples);
  const std::ptrdiff_t trimmed = samples.size() < 10 ? 0 : std::ssize(samples) / 5;
  const auto first = samples.begin() + trimmed;
  const auto last = samples.end() - trimmed;
  const auto kept = static_cast<double>(last - first);
  const double mean = std::accumulate(first, last, 0.0) / kept;

  // The error comes from the winsorised samples: the trimmed ones move to the nearest kept.
  std::fill(samples.begin(), first, *first);
  std::fill(last, samples.end(), *(last - 1));
  const double centre =
      std::accumulate(samples.begin(), samples.end(), 0.0) / static_cast<double>(samples.size());
  double squares = 0;
  for (const double sample : samples) {
    squares += (sample - centre) * (sample - centre);
  }
  const double margin = critical_t(kept - 1, risk) * std::sqrt(squares / (kept * (kept - 1)));
  return {mean, mean - margin, mean + margin};
}

Summary summary_of(const std::vector<double>& samples) {
  const auto count = static_cast<double>(samples.size());
  const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) / count;
  double squares = 0;
  for (const double sample : samples) {
    squares += (sample - mean) * (sample - mean);
  }
  return {mean, count > 1 ? std::sqrt(squares / (count - 1)) : 0, samples.size()};
}

Estimate difference_of(const Summary& before, const Summary& after, double risk) {
  double variance = 0;
  double spread = 0;
  for (const Summary& side : {before, after}) {
    const auto count = static_cast<double>(side.count);
    const double share = side.deviation * side.deviation / count;
    variance += share;
    spread += share * share / (count - 1);
  }
  const double margin =
      spread > 0 ? critical_t(variance * variance / spread, risk) * std::sqrt(variance) : 0;
  const double difference = after.mean - before.mean;
  return {difference, difference - margin, difference + margin};
}

}  // namespace katspp::compare
