#include "harness/compare/time_series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

namespace katspp::compare {
namespace {

constexpr std::size_t kMostStretches = 20;

struct PairSeries {
  std::string family;
  std::vector<TimePair> pairs;
};

/// One solver's series: each family, each family at its largest size, and all families together.
/// A slowdown that only large instances show would otherwise be trimmed away as noise.
void add_solver_series(const std::vector<TimePair>& pairs, std::vector<PairSeries>& series) {
  std::map<std::string, std::vector<TimePair>> by_family;
  for (const TimePair& pair : pairs) {
    by_family[pair.job->family].push_back(pair);
  }
  if (by_family.size() > 1) {
    series.push_back({kAllFamilies, pairs});
  }
  for (auto& [family, members] : by_family) {
    const int largest =
        std::ranges::max(members, {}, [](const TimePair& pair) { return pair.job->n; }).job->n;
    PairSeries at_largest{fmt::format("{}, n = {}", family, largest)};
    std::ranges::copy_if(members, std::back_inserter(at_largest.pairs),
                         [&](const TimePair& pair) { return pair.job->n == largest; });
    if (at_largest.pairs.size() >= kFewestSamples && at_largest.pairs.size() < members.size()) {
      series.push_back(std::move(at_largest));
    }
    series.push_back({family, std::move(members)});
  }
}

std::vector<double> log_ratio_samples(const std::vector<TimePair>& pairs, Sampling sampling) {
  const std::size_t stretches = std::min(pairs.size(), kMostStretches);
  std::map<std::size_t, TimePair> totals;
  for (std::size_t place = 0; place < pairs.size(); ++place) {
    const TimePair& pair = pairs[place];
    TimePair& total =
        totals[sampling == Sampling::kRounds ? pair.round : place * stretches / pairs.size()];
    total.base_seconds += pair.base_seconds;
    total.new_seconds += pair.new_seconds;
  }
  std::vector<double> samples;
  samples.reserve(totals.size());
  for (const auto& [sample, total] : totals) {
    samples.push_back(std::log(total.new_seconds / total.base_seconds));
  }
  return samples;
}

}  // namespace

void add_time_pairs(const ResultSet& base, const ResultSet& next, int round,
                    std::vector<TimePair>& pairs) {
  for (const JobResult& job : next.jobs()) {
    const JobResult* before = base.find(job.id);
    // A job that is now cut short would have taken longer still, so its time counts.
    if (before != nullptr && before->ran_its_course() && job.faults.empty() &&
        before->seconds > 0 && job.seconds > 0) {
      pairs.push_back({&job, before->seconds, job.seconds, round, before->repeated});
    }
  }
}

std::string_view name_of(TimeVerdict verdict) {
  constexpr std::array kNames = {"slower", "undecided", "too few samples", "faster", "no slower"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

std::vector<TimeChange> estimate_changes(const std::vector<TimePair>& pairs, Sampling sampling) {
  std::map<std::string, std::vector<TimePair>> by_solver;
  for (const TimePair& pair : pairs) {
    by_solver[pair.job->solver].push_back(pair);
  }
  std::vector<PairSeries> all;
  for (const auto& [solver, members] : by_solver) {
    add_solver_series(members, all);
  }
  std::vector<TimeChange> changes;
  for (const PairSeries& series : all) {
    const std::vector<double> samples = log_ratio_samples(series.pairs, sampling);
    const JobResult& job = *series.pairs.front().job;
    if (const auto& before = series.pairs.front().base_repeated;
        series.pairs.size() == 1 && before && job.repeated &&
        std::min(before->count, job.repeated->count) >= kFewestSamples) {
      changes.push_back({job.solver, job.algorithm, series.family, 1,
                         std::min(before->count, job.repeated->count),
                         difference_of(*before, *job.repeated,
                                       kComparisonRisk / static_cast<double>(all.size()))});
      continue;
    }
    changes.push_back(
        {job.solver, job.algorithm, series.family, series.pairs.size(), samples.size(),
         samples.size() < kFewestSamples
             ? Estimate{median_of(samples)}
             : trimmed_mean(samples, kComparisonRisk / static_cast<double>(all.size()))});
  }
  return changes;
}

TimeVerdict verdict_of(const TimeChange& change, double threshold) {
  const double limit = std::log1p(threshold);
  if (change.samples < kFewestSamples) {
    return TimeVerdict::kTooFew;
  }
  if (change.shift.low > limit) {
    return TimeVerdict::kSlower;
  }
  if (change.shift.high < -limit) {
    return TimeVerdict::kFaster;
  }
  return change.shift.high <= limit ? TimeVerdict::kSame : TimeVerdict::kUndecided;
}

}  // namespace katspp::compare
