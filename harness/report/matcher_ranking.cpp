#include "harness/report/matcher_ranking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/statistics/estimates.hpp"

namespace katspp::report {
namespace {

constexpr double kNeverFinished = std::numeric_limits<double>::infinity();
constexpr double kClockTick = 1e-9;
constexpr std::size_t kMostKeptContests = 300;
/// A smaller difference is a tie, however sure: the order of the jobs can cause as much.
constexpr double kTieThreshold = 0.05;

std::string label_without_matcher(const RecordedSolver& solver) {
  const std::string option = "matcher=" + solver.matcher;
  std::string label = solver.label;
  if (const std::size_t start = label.find(option); start != std::string::npos) {
    label.erase(start, option.size());
  }
  return label;
}

/// "3.3× ±6%", or without an interval "3.3×".
std::string factor_text(const statistics::Estimate& shift) {
  const double factor = std::exp(shift.value);
  const std::string text = fmt::format("{:.{}f}×", factor, factor < 2 ? 2 : factor < 10 ? 1 : 0);
  return shift.has_interval()
             ? fmt::format("{} ±{:.0f}%", text, 100 * std::expm1(shift.high - shift.value))
             : text;
}

}  // namespace

void MatcherRanking::add(std::span<const Record> jobs) {
  std::map<std::pair<std::string, int>, Timings> contests;
  for (const Record& job : jobs) {
    const bool direct = job.solver.name == results::kMatchJob;
    if (direct != (jobs_ == Jobs::kMatch) || (!direct && job.solver.matcher.empty())) {
      continue;
    }
    Timings& timings = contests[{direct ? "" : label_without_matcher(job.solver), job.repetition}];
    timings[job.solver.matcher.empty() ? "auto" : job.solver.matcher] =
        job.status == Status::kOk ? std::max(job.cpu_seconds, kClockTick) : kNeverFinished;
  }
  for (const auto& [name, timings] : contests) {
    if (jobs_ == Jobs::kMatch || timings.size() > 1) {
      score(timings, groups_[{jobs.front().instance.family, jobs.front().instance.n}]);
    }
  }
}

void MatcherRanking::score(const Timings& timings, Group& group) {
  const double best = std::ranges::min_element(timings, {}, &Timings::value_type::second)->second;
  for (const auto& [matcher, seconds] : timings) {
    const bool failed = seconds == kNeverFinished;
    profiles_[matcher].add(failed ? kNeverFinished : seconds / best);
    group.failures[matcher] += failed ? 1 : 0;
  }
  if (group.contests.size() < kMostKeptContests) {
    group.contests.push_back(timings);
  }
}

std::vector<double> MatcherRanking::Group::logs(const std::string& matcher,
                                                const std::string& rival) const {
  std::vector<double> samples;
  for (const Timings& timings : contests) {
    if (timings.contains(matcher) && (rival.empty() || timings.contains(rival))) {
      samples.push_back(std::log(timings.at(matcher) / (rival.empty() ? 1 : timings.at(rival))));
    }
  }
  return samples;
}

std::string MatcherRanking::Group::quickest() const {
  std::string best;
  for (const auto& [matcher, failed] : failures) {
    const std::vector<double> samples = failed == 0 ? logs(matcher, best) : std::vector<double>();
    if (!samples.empty() && (best.empty() || statistics::trimmed_mean(samples, {}).value < 0)) {
      best = matcher;
    }
  }
  return best;
}

std::vector<std::string> MatcherRanking::Group::cells(
    const std::vector<std::string>& columns) const {
  const std::string best = quickest();
  const double seconds =
      best.empty() ? 0 : std::exp(statistics::trimmed_mean(logs(best), {}).value);
  // The quickest was picked by the same measurements, so any ordered pair could have been tested.
  const double risk = statistics::Risk::among(failures.size() * (failures.size() - 1)).low;
  std::vector<std::string> row = {best.empty() ? "-" : best};
  for (const std::string& matcher : columns) {
    const std::vector<double> samples = logs(matcher, best);
    if (failures.contains(matcher) && failures.at(matcher) > 0) {
      row.push_back(fmt::format("{} failed", failures.at(matcher)));
    } else if (samples.empty() || matcher == best) {
      row.push_back(samples.empty() ? "" : duration_text(seconds));
    } else {
      const statistics::Estimate shift = statistics::trimmed_mean(samples, {risk, risk});
      const double noise = statistics::most_noise_in_time(seconds * std::exp(shift.value));
      const bool tied = statistics::judge(statistics::assuming_noise(shift, noise),
                                          kTieThreshold) != statistics::Change::kWorse;
      row.front() = tied ? "tie" : row.front();
      row.push_back(factor_text(shift) + (tied ? " ?" : ""));
    }
  }
  return row;
}

Table MatcherRanking::table() const {
  const std::vector<std::string> columns = best_first(profiles_);
  Table table{{"family", "n", "fastest"}, "lrl" + std::string(columns.size(), 'r')};
  for (const std::string& matcher : columns) {
    table.header.push_back(one_line(matcher));
  }
  for (const auto& [key, group] : groups_) {
    std::vector<std::string> row = group.cells(columns);
    row.insert(row.begin(), {key.first, std::to_string(key.second)});
    table.add(std::move(row));
  }
  return table;
}

}  // namespace katspp::report
