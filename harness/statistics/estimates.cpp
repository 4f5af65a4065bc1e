#include "harness/statistics/estimates.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <numeric>

namespace katspp::statistics {
namespace {

Estimate student_interval(double value, double error, double degrees_of_freedom, Risk risk) {
  if (error == 0) {
    return {value, value, value};
  }
  return {value, value - critical_t(degrees_of_freedom, risk.low) * error,
          value + critical_t(degrees_of_freedom, risk.high) * error};
}

}  // namespace

double median_of(std::vector<double> values) {
  std::ranges::sort(values);
  return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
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
  return quantile(complement(boost::math::students_t(degrees_of_freedom), risk));
}

Risk Risk::among(std::size_t count) {
  return {.low = kRisk / static_cast<double>(std::max<std::size_t>(count, 1))};
}

Risk Risk::at_sample(std::size_t sample, std::size_t first) const {
  // The sum of 1 / (n (n + 1)) from `first` on is 1 / `first`.
  const auto n = static_cast<double>(std::max(sample, first));
  const double share = static_cast<double>(first) / (n * (n + 1));
  return {low * share, high * share};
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

Estimate mean_of(const std::vector<double>& samples, Risk risk) {
  const Summary summary = summary_of(samples);
  if (summary.count < kFewestSamples) {
    return {summary.mean};
  }
  const auto count = static_cast<double>(summary.count);
  return student_interval(summary.mean, summary.deviation / std::sqrt(count), count - 1, risk);
}

Estimate trimmed_mean(std::vector<double> samples, Risk risk) {
  constexpr std::size_t kFewestToTrim = 10;
  if (samples.size() < kFewestToTrim) {
    return mean_of(samples, risk);
  }
  std::ranges::sort(samples);
  const auto count = static_cast<double>(samples.size());
  const auto first = samples.begin() + std::ssize(samples) / 5;
  const auto last = samples.end() - std::ssize(samples) / 5;
  const auto kept = static_cast<double>(last - first);
  const double mean = std::accumulate(first, last, 0.0) / kept;

  // The error comes from the winsorised samples: the trimmed ones move to the nearest kept.
  std::fill(samples.begin(), first, *first);
  std::fill(last, samples.end(), *(last - 1));
  const double error = summary_of(samples).deviation * std::sqrt((count - 1) / (kept * (kept - 1)));
  return student_interval(mean, error, kept - 1, risk);
}

Estimate difference_of(const Summary& before, const Summary& after, Risk risk) {
  const double difference = after.mean - before.mean;
  if (std::min(before.count, after.count) < kFewestSamples) {
    return {difference};
  }
  double variance = 0;
  double spread = 0;
  for (const Summary& side : {before, after}) {
    const auto count = static_cast<double>(side.count);
    const double share = side.deviation * side.deviation / count;
    variance += share;
    spread += share * share / (count - 1);
  }
  return student_interval(difference, std::sqrt(variance),
                          spread > 0 ? variance * variance / spread : 1, risk);
}

Estimate assuming_noise(Estimate estimate, double most_noise) {
  if (!estimate.has_interval()) {
    estimate.low = estimate.value - most_noise;
  }
  return estimate;
}

double most_noise_in_time(double seconds) {
  // Page faults and cold caches can multiply a short time by almost anything.
  constexpr double kShortSeconds = 0.01;
  constexpr double kMostFactor = 5;
  return seconds < kShortSeconds ? HUGE_VAL : std::log(kMostFactor);
}

Change judge(const Estimate& shift, double threshold) {
  const double limit = std::log1p(threshold);
  if (shift.value > limit && shift.low > limit / 2) {
    return Change::kWorse;
  }
  if (!shift.has_interval()) {
    return Change::kTooFew;
  }
  if (shift.value < -limit && shift.high < -limit / 2) {
    return Change::kBetter;
  }
  return shift.high <= limit ? Change::kNoWorse : Change::kUndecided;
}

}  // namespace katspp::statistics
