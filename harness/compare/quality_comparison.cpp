// Costs that depend on the clock differ from run to run, so they are judged as series.
#include <algorithm>
#include <cmath>

#include "harness/compare/comparison.hpp"

namespace katspp::compare {
namespace {

/// Where a cost is missing or not positive there is no ratio, and the worse side counts as double.
const double kShiftWithoutRatio = std::log(2.0);
/// What chance is assumed to do at most to a search's cost, where too few instances tell.
const double kMostNoiseInCost = std::log(1.25);
/// In a primal integral, a cost counts as at most this far above the best, and so does having
/// none. Otherwise the time to the first solution would outweigh all that follows.
constexpr double kLargestGap = 0.1;

double final_cost_shift(const JobPair& pair) {
  if (differ_in_paths(*pair.base, *pair.next)) {
    return std::log(static_cast<double>(pair.next->paths) / pair.base->paths);
  }
  const auto before = static_cast<double>(pair.base->cost.value_or(HUGE_VAL));
  const auto after = static_cast<double>(pair.next->cost.value_or(HUGE_VAL));
  if (before == after) {
    return 0;
  }
  if (std::min(before, after) > 0 && std::max(before, after) < HUGE_VAL) {
    return std::log(after / before);
  }
  return after > before ? kShiftWithoutRatio : -kShiftWithoutRatio;
}

/// The mean of cost / best over the time from 0 to `horizon`.
double primal_integral(const JobResult& job, double best, double horizon) {
  double area = 0;
  double gap = kLargestGap;
  double since = 0;
  const auto improve = [&](double seconds, double cost) {
    const double until = std::clamp(seconds, since, horizon);
    area += gap * (until - std::exchange(since, until));
    gap = cost <= best ? 0 : std::min(gap, (cost - best) / std::abs(best));
  };
  const auto final_cost = static_cast<double>(job.cost.value_or(HUGE_VAL));
  for (const auto& [seconds, cost] : job.improvements) {
    // Only the final solution was checked, so no earlier one is believed to be better.
    improve(seconds, std::max(cost, final_cost));
  }
  improve(job.wall_seconds, final_cost);
  improve(horizon, final_cost);
  return 1 + area / horizon;
}

double integral_shift(const JobPair& pair) {
  const auto best = static_cast<double>(
      std::min(pair.base->cost.value_or(HUGE_VAL), pair.next->cost.value_or(HUGE_VAL)));
  const double horizon = std::max(pair.base->wall_seconds, pair.next->wall_seconds);
  if (best == HUGE_VAL || horizon <= 0) {
    return 0;
  }
  return std::log(primal_integral(*pair.next, best, horizon) /
                  primal_integral(*pair.base, best, horizon));
}

/// The job as it might have gone on a machine that is slower by `factor`, as far as its
/// improvements tell. It keeps at least its first solution.
JobResult on_slower_machine(JobResult job, double factor) {
  for (auto& [seconds, cost] : job.improvements) {
    seconds *= factor;
  }
  if (!job.cut_short) {
    job.wall_seconds *= factor;
    return job;
  }
  while (job.cost && job.improvements.size() > 1 &&
         job.improvements.back().first > job.wall_seconds) {
    job.improvements.pop_back();
    job.cost = std::max<long double>(*job.cost, job.improvements.back().second);
  }
  return job;
}

/// The pair's shift, once the side that had the faster machine is slowed down by `handicap`. That
/// is a logarithm, and negative for the new side.
double shift_of(JobPair pair, Measure measure, double handicap) {
  std::optional<JobResult> slowed;
  if (handicap != 0) {
    const JobResult*& faster = handicap > 0 ? pair.base : pair.next;
    faster = &slowed.emplace(on_slower_machine(*faster, std::exp(std::abs(handicap))));
  }
  return measure == Measure::kFinalCost ? final_cost_shift(pair) : integral_shift(pair);
}

/// An instance's repetitions share their seed, so together they are one sample.
std::vector<double> instance_samples(const std::vector<JobPair>& pairs, const Series& series,
                                     Measure measure, double handicap) {
  std::map<std::string, std::vector<double>> by_instance;
  for (const std::size_t place : series.members) {
    by_instance[pairs[place].next->instance].push_back(shift_of(pairs[place], measure, handicap));
  }
  std::vector<double> samples;
  samples.reserve(by_instance.size());
  for (const auto& [instance, shifts] : by_instance) {
    samples.push_back(statistics::summary_of(shifts).mean);
  }
  return samples;
}

}  // namespace

std::vector<SeriesChange> quality_changes(std::vector<JobPair> pairs, Measure measure,
                                          double threshold, const Drift& drift) {
  std::erase_if(pairs, [&](const JobPair& pair) {
    return measure == Measure::kPrimalIntegral &&
           (pair.base->improvements.empty() || pair.next->improvements.empty());
  });
  const std::vector<Series> all = series_of(pairs);
  const double handicap = (1 + kDriftUnevenness) * (drift.typical + drift.unsteadiness);
  std::vector<SeriesChange> changes;
  for (const Series& series : all) {
    // Nothing is trimmed: a few instances that got much worse are a finding, not noise.
    const auto estimate = [&](const std::vector<double>& samples) {
      return statistics::assuming_noise(statistics::mean_of(samples, risk_of(series, all)),
                                        kMostNoiseInCost);
    };
    const std::vector<double> samples = instance_samples(pairs, series, measure, 0);
    const statistics::Estimate plain = estimate(samples);
    const statistics::Estimate evened =
        estimate(instance_samples(pairs, series, measure, handicap));
    const statistics::Estimate shift{plain.value, std::min(plain.low, evened.low),
                                     std::max(plain.high, evened.high)};
    changes.push_back(
        {series, measure, samples.size(), shift, statistics::judge(shift, threshold)});
  }
  return changes;
}

void add_qualities(const ResultSet& base, const ResultSet& next, const CompareOptions& options,
                   Comparison& comparison, const Drift& drift) {
  std::vector<JobPair> pairs = sound_pairs(base, next);
  std::erase_if(pairs, [](const JobPair& pair) { return !pair.is_time_limited(); });
  const double threshold = options.tolerance.quality;
  comparison.add_changes(quality_changes(pairs, Measure::kFinalCost, threshold, drift));
  if (!options.ignore_time) {
    comparison.add_changes(quality_changes(pairs, Measure::kPrimalIntegral, threshold, drift));
  }
}

}  // namespace katspp::compare
