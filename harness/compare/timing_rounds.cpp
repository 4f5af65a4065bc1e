#include "harness/compare/timing_rounds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace katspp::compare {
namespace {

using statistics::Change;

/// Fewer samples say too little of their own scatter to be worth a share of the risk.
constexpr std::size_t kFewestRounds = 5;
/// With fewer, an estimate of the order's effect would absorb so much noise that intervals shrink.
constexpr std::size_t kFewestRoundsOfAnOrder = 10;
/// A round takes every open series that has had at most this much more time than the one with the
/// least. Quick series thus share the cost of starting the workers.
constexpr double kRoundSlackSeconds = 0.05;
/// An overall series gets this many times the time of one for a single family.
constexpr double kOverallPriority = 16;
/// A series gets time by the square of the slowdown that it has yet to rule out, in thresholds, but
/// at most this many times that of another.
constexpr double kMostSuspicion = 24;

/// For each round of one job, the logarithm of the new time over the old. The side that goes second
/// finds shared libraries in the caches, which is worth up to a tenth of a short job. That is no
/// noise, so it is taken out as in a crossover trial, once both orders have enough rounds.
std::vector<double> shifts_of(const std::vector<TimedJob>& rounds) {
  std::vector<double> shifts;
  std::array<std::vector<double>, 2> by_order;
  for (const TimedJob& timed : rounds) {
    shifts.push_back(std::log(timed.new_seconds / timed.base_seconds));
    by_order.at(timed.new_went_first ? 1 : 0).push_back(shifts.back());
  }
  if (std::min(by_order[0].size(), by_order[1].size()) >= kFewestRoundsOfAnOrder) {
    const double effect =
        (statistics::median_of(by_order[1]) - statistics::median_of(by_order[0])) / 2;
    for (std::size_t round = 0; round < rounds.size(); ++round) {
      shifts[round] -= rounds[round].new_went_first ? effect : -effect;
    }
  }
  return shifts;
}

}  // namespace

TimingRounds::TimingRounds(const std::vector<JobPair>& pairs, double threshold)
    : threshold_(threshold) {
  const std::vector<Series> all = series_of(pairs);
  for (const Series& series : all) {
    changes_.push_back({.series = series});
    progress_.push_back({.risk = risk_of(series, all)});
  }
}

bool TimingRounds::is_open(std::size_t series) const {
  return !statistics::is_decided(changes_[series].verdict) && !progress_[series].is_abandoned;
}

std::vector<std::size_t> TimingRounds::next_jobs() const {
  const bool found = std::ranges::count(changes_, Change::kWorse, &SeriesChange::verdict) > 0;
  std::vector<std::size_t> wanted;
  double least = HUGE_VAL;
  for (std::size_t series = 0; series < changes_.size(); ++series) {
    const SeriesChange& change = changes_[series];
    if (is_open(series) && (!found || (change.series.overall && !change.shift.has_interval()))) {
      wanted.push_back(series);
      least = std::min(least, progress_[series].charged_seconds);
    }
  }
  std::set<std::size_t> jobs;
  for (const std::size_t series : wanted) {
    if (progress_[series].charged_seconds <= least + kRoundSlackSeconds) {
      jobs.insert(changes_[series].series.members.begin(), changes_[series].series.members.end());
    }
  }
  return {jobs.begin(), jobs.end()};
}

void TimingRounds::give_up_on(std::size_t job) {
  for (std::size_t series = 0; series < changes_.size(); ++series) {
    if (std::ranges::binary_search(changes_[series].series.members, job)) {
      progress_[series].is_abandoned = true;
    }
  }
}

void TimingRounds::add_round(const std::vector<std::optional<TimedJob>>& times) {
  for (std::size_t series = 0; series < changes_.size(); ++series) {
    SeriesChange& change = changes_[series];
    const std::vector<std::size_t>& members = change.series.members;
    if (!is_open(series) ||
        !std::ranges::all_of(members, [&](std::size_t job) { return times[job].has_value(); })) {
      continue;
    }
    Progress& progress = progress_[series];
    progress.times.resize(members.size());
    std::vector<std::vector<double>> shifts;
    TimedJob total;
    for (std::size_t member = 0; member < members.size(); ++member) {
      const TimedJob timed = times[members[member]].value_or(TimedJob());
      progress.times[member].push_back(timed);
      shifts.push_back(shifts_of(progress.times[member]));
      total.new_seconds += timed.new_seconds;
      total.spent_seconds += timed.spent_seconds;
    }
    ++change.samples;
    change.shift = statistics::mean_of_trimmed_means(
        shifts, progress.risk.at_sample(change.samples, kFewestRounds));
    if (change.samples < kFewestRounds) {
      change.shift = statistics::assuming_noise({change.shift.value},
                                                statistics::most_noise_in_time(total.new_seconds));
    }
    change.verdict = statistics::judge(change.shift, threshold_);
    const double unruled = change.shift.high / std::log1p(threshold_);
    const double suspicion = unruled > 1 ? std::min(unruled * unruled, kMostSuspicion) : 1;
    progress.charged_seconds +=
        total.spent_seconds * (change.series.overall ? 1 : kOverallPriority) / suspicion;
  }
}

}  // namespace katspp::compare
