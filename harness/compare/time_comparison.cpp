// The times of two whole runs. A machine's speed drifts between them, and all jobs share that
// drift, so no number of pairs averages it away. Two things tell it from a slower program: the
// calibration workload, which never changes, and the other algorithms on the same instance.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "harness/compare/comparison.hpp"

namespace katspp::compare {
namespace {

using statistics::Estimate;

constexpr std::size_t kMostStretches = 20;
/// The calibration workload's own error, which its code's place in memory is enough to cause.
constexpr double kCalibrationError = 0.015;
/// One algorithm may depart from the calibration this many times as far as its siblings do.
constexpr double kMarginPerSiblingDeparture = 2;
/// A machine that holds steady within runs does not drift much between them.
constexpr double kDriftPerScatter = 5;

/// Logarithms of new times over old.
struct Shifts {
  double own = 0;
  double calibration = 0;
  double siblings = 0;
};

double time_shift(const JobPair& pair) {
  return std::log(pair.next->seconds / pair.base->seconds);
}

double calibration_shift(const JobPair& pair) {
  return std::log(pair.next->calibration_seconds / pair.base->calibration_seconds);
}

/// For each pair, the typical shift of the other algorithms on its instance, if there are any.
std::vector<std::optional<double>> sibling_shifts(const std::vector<JobPair>& pairs) {
  std::map<std::string, std::map<std::string, std::vector<std::size_t>>> by_instance;
  for (std::size_t place = 0; place < pairs.size(); ++place) {
    by_instance[pairs[place].next->instance][pairs[place].next->algorithm].push_back(place);
  }
  std::vector<std::optional<double>> shifts(pairs.size());
  for (const auto& [instance, algorithms] : by_instance) {
    std::vector<double> typical;
    for (const auto& [algorithm, places] : algorithms) {
      std::vector<double> own(places.size());
      std::ranges::transform(places, own.begin(),
                             [&](std::size_t place) { return time_shift(pairs[place]); });
      typical.push_back(statistics::median_of(std::move(own)));
    }
    std::ptrdiff_t index = 0;
    for (auto algorithm = algorithms.begin(); typical.size() > 1 && algorithm != algorithms.end();
         ++algorithm) {
      std::vector<double> others = typical;
      others.erase(others.begin() + index++);
      const double shift = statistics::median_of(std::move(others));
      for (const std::size_t place : algorithm->second) {
        shifts[place] = shift;
      }
    }
  }
  return shifts;
}

double plausible_drift(const std::vector<JobPair>& pairs, const Tolerance& tolerance) {
  std::vector<double> shifts;
  std::vector<double> deviations;
  for (const JobPair& pair : pairs) {
    shifts.push_back(time_shift(pair));
    if (pair.base->repeated && pair.next->repeated) {
      deviations.push_back(
          std::hypot(pair.base->repeated->deviation, pair.next->repeated->deviation));
    }
  }
  const double scatter =
      deviations.empty() ? statistics::robust_deviation(shifts) : statistics::median_of(deviations);
  return std::min(std::log1p(tolerance.drift), kDriftPerScatter * scatter);
}

Estimate widened(Estimate estimate, double margin) {
  return {estimate.value, estimate.low - margin, estimate.high + margin};
}

/// One series, cut into stretches of consecutive jobs, since neighbours share their noise.
class TimedSeries {
 public:
  TimedSeries(const std::vector<JobPair>& pairs, const std::vector<std::optional<double>>& siblings,
              const Series& series, statistics::Risk risk)
      : first_(pairs[series.members.front()]), risk_(risk) {
    const std::size_t count = series.members.size();
    stretches_.resize(first_.next->repeated ? count : std::min(count, kMostStretches));
    for (std::size_t i = 0; i < count; ++i) {
      const JobPair& pair = pairs[series.members[i]];
      const std::optional<double>& sibling = siblings[series.members[i]];
      const double calibration = pair.is_calibrated() ? calibration_shift(pair) : 0;
      stretches_[i * stretches_.size() / count].push_back(
          {time_shift(pair), calibration, sibling.value_or(calibration)});
      has_siblings_ = has_siblings_ || sibling;
      seconds_ += std::max(pair.base->seconds, pair.next->seconds);
    }
  }

  [[nodiscard]] std::size_t samples() const {
    return is_one_benchmark() ? std::min(first_.base->repeated->count, first_.next->repeated->count)
                              : stretches_.size();
  }

  /// The siblings follow the machine more closely, but hide a slowdown that they share. So they
  /// may sharpen an alarm, and only the calibration may rule a slowdown out.
  [[nodiscard]] Estimate with_measured_drift(const Drift& drift) const {
    Estimate absolute = relative_to(&Shifts::calibration);
    absolute.low -= calibration_margin(std::max(drift.unsteadiness, 0.0));
    absolute.high += calibration_margin(std::max(-drift.unsteadiness, 0.0));
    const Estimate relative = widened(relative_to(&Shifts::siblings),
                                      kDriftUnevenness * std::abs(typical(&Shifts::siblings)));
    if (!has_siblings_ || relative.value < absolute.low || relative.value > absolute.high) {
      return absolute;
    }
    return {relative.value, std::max(relative.low, absolute.low), absolute.high};
  }

  /// Widened by the drift that the siblings suggest, or without them by all that is `plausible`.
  [[nodiscard]] Estimate with_assumed_drift(double plausible) const {
    const double suggested = typical(&Shifts::siblings) * (1 + kDriftUnevenness);
    const auto drift = [&](double sign) {
      return has_siblings_ ? std::clamp(sign * suggested, 0.0, plausible) : plausible;
    };
    const Estimate own = relative_to(nullptr);
    return {own.value, own.low - drift(1), own.high + drift(-1)};
  }

 private:
  [[nodiscard]] bool is_one_benchmark() const {
    return stretches_.size() == 1 && first_.base->repeated && first_.next->repeated;
  }

  /// For each stretch, the typical one of its jobs' shifts less their `control`, which may be null.
  [[nodiscard]] std::vector<double> samples_of(double Shifts::*shift,
                                               double Shifts::*control) const {
    std::vector<double> samples;
    for (const std::vector<Shifts>& stretch : stretches_) {
      std::vector<double> shifts(stretch.size());
      std::ranges::transform(stretch, shifts.begin(), [&](const Shifts& job) {
        return job.*shift - (control != nullptr ? job.*control : 0);
      });
      samples.push_back(statistics::median_of(std::move(shifts)));
    }
    return samples;
  }

  [[nodiscard]] double typical(double Shifts::*shift, double Shifts::*control = nullptr) const {
    return statistics::median_of(samples_of(shift, control));
  }

  /// How far the drift that this code felt may be from the calibration's. Where the siblings moved
  /// as the calibration did, they show that the drift was even.
  [[nodiscard]] double calibration_margin(double unsteadiness) const {
    const double most = kDriftUnevenness * std::abs(typical(&Shifts::calibration)) + unsteadiness +
                        kCalibrationError;
    const double seen = std::abs(typical(&Shifts::siblings, &Shifts::calibration));
    return has_siblings_ ? std::min(most, kMarginPerSiblingDeparture * seen) : most;
  }

  /// The series' shift less that of `control`, which may be null.
  [[nodiscard]] Estimate relative_to(double Shifts::*control) const {
    Estimate shift;
    if (is_one_benchmark()) {
      statistics::Summary expected = *first_.base->repeated;
      expected.mean += control != nullptr ? typical(control) : 0;
      shift = statistics::difference_of(expected, *first_.next->repeated, risk_);
    } else {
      shift = statistics::trimmed_mean(samples_of(&Shifts::own, control), risk_);
    }
    // However short a benchmark is, its time is the mean of a long run.
    const double noise = statistics::most_noise_in_time(first_.next->repeated ? 1 : seconds_);
    return statistics::assuming_noise(shift, noise);
  }

  JobPair first_;
  statistics::Risk risk_;
  std::vector<std::vector<Shifts>> stretches_;
  bool has_siblings_ = false;
  double seconds_ = 0;
};

}  // namespace

std::vector<SeriesChange> time_changes(const ResultSet& base, const ResultSet& next,
                                       const Tolerance& tolerance) {
  std::vector<JobPair> pairs = sound_pairs(base, next);
  std::erase_if(pairs, [](const JobPair& pair) { return !pair.is_timed(); });
  if (pairs.empty()) {
    return {};
  }
  const std::optional<Drift> measured = measured_drift(base, next);
  const double plausible = plausible_drift(pairs, tolerance);
  const std::vector<std::optional<double>> siblings = sibling_shifts(pairs);
  const std::vector<Series> all = series_of(pairs);
  std::vector<SeriesChange> changes;
  const auto change_of = [&](const Series& series) -> SeriesChange {
    const TimedSeries timed(pairs, siblings, series, risk_of(series, all));
    const Estimate shift =
        measured ? timed.with_measured_drift(*measured) : timed.with_assumed_drift(plausible);
    return {series, Measure::kTime, timed.samples(), shift,
            statistics::judge(shift, tolerance.time)};
  };
  std::ranges::transform(all, std::back_inserter(changes), change_of);
  // In a short run, a slowdown that all solvers share may be too noisy to see in any one of them.
  if (measured && !pairs.front().next->repeated &&
      std::ranges::count(changes, statistics::Change::kWorse, &SeriesChange::verdict) == 0) {
    Series pooled{kAllSolvers, kAllFamilies, true, std::vector<std::size_t>(pairs.size())};
    std::iota(pooled.members.begin(), pooled.members.end(), 0);
    if (SeriesChange change = change_of(pooled); change.verdict == statistics::Change::kWorse) {
      changes.push_back(std::move(change));
    }
  }
  return changes;
}

}  // namespace katspp::compare
