// Estimates that a few wild samples do not upset.
#pragma once

#include <cstddef>
#include <vector>

namespace katspp::compare {

/// The lower of the middle values. There must be at least one.
double median_of(std::vector<double> values);

/// The median absolute deviation, scaled to estimate a normal standard deviation.
double robust_deviation(std::vector<double> values);

/// The value that |T| exceeds with probability `risk`, for Student's T.
double critical_t(double degrees_of_freedom, double risk);

struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// The mean of at least two independent samples, with an interval that misses with probability
/// `risk`. From ten samples on, a fifth is trimmed at each end (Tukey and McLaughlin, 1963).
Estimate trimmed_mean(std::vector<double> samples, double risk);

/// Independent samples, of which only these figures may be known.
struct Summary {
  double mean = 0;
  /// The standard deviation; 0 for a single sample.
  double deviation = 0;
  std::size_t count = 0;
};

/// There must be at least one sample.
Summary summary_of(const std::vector<double>& samples);

/// The mean of `after` less that of `before`, with Welch's interval. Each needs two samples.
Estimate difference_of(const Summary& before, const Summary& after, double risk);

}  // namespace katspp::compare
