#include "harness/report/matcher_ranking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace katspp::report {
namespace {

constexpr double kNeverFinished = std::numeric_limits<double>::infinity();
constexpr double kClockTick = 1e-9;
constexpr std::size_t kMostRankedMatchers = 30;

std::string label_without_matcher(const RecordedSolver& solver) {
  const std::string option = "matcher=" + solver.matcher;
  std::string label = solver.label;
  if (const std::size_t start = label.find(option); start != std::string::npos) {
    label.erase(start, option.size());
  }
  return label;
}

}  // namespace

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

void MatcherRanking::add(std::span<const Record> jobs) {
  std::map<std::string, PreparedInstance> contests;
  for (const Record& job : jobs) {
    const bool direct = job.solver.name == results::kMatchJob;
    if (direct != (jobs_ == Jobs::kMatch) || (!direct && job.solver.matcher.empty())) {
      continue;
    }
    PreparedInstance& prepared = contests[direct ? "" : label_without_matcher(job.solver)];
    const std::string matcher = job.solver.matcher.empty() ? "auto" : job.solver.matcher;
    double& seconds = prepared.try_emplace(matcher, kNeverFinished).first->second;
    if (job.status == Status::kOk) {
      seconds = std::min(seconds, std::max(job.cpu_seconds, kClockTick));
    }
  }
  for (const auto& [label, prepared] : contests) {
    if (jobs_ == Jobs::kMatch || prepared.size() > 1) {
      score(prepared, groups_[{jobs.front().instance.family, jobs.front().instance.n}]);
    }
  }
}

void MatcherRanking::score(const PreparedInstance& prepared, Group& group) {
  const double best =
      std::ranges::min_element(prepared, {}, &PreparedInstance::value_type::second)->second;
  for (const auto& [matcher, seconds] : prepared) {
    BestKnown& standing = group[matcher];
    PerformanceProfile& profile = profiles_[matcher];
    ++profile.contests;
    if (seconds == kNeverFinished) {
      ++standing.unfinished;
      continue;
    }
    ++standing.finished;
    standing.seconds += seconds;
    const double step =
        std::ceil(std::log2(seconds / best) * PerformanceProfile::kStepsPerDoubling);
    if (step < PerformanceProfile::kSteps) {
      ++profile.finished.at(static_cast<std::size_t>(step));
    }
  }
}

std::vector<std::string> MatcherRanking::ranking_cells(const Group& group,
                                                       const std::vector<std::string>& columns) {
  std::string fastest = "-";
  double best = kNeverFinished;
  for (const auto& [matcher, standing] : group) {
    if (standing.unfinished == 0 && standing.mean_seconds() < best) {
      fastest = matcher;
      best = standing.mean_seconds();
    }
  }
  std::vector<std::string> cells = {fastest};
  for (const std::string& matcher : columns) {
    const auto standing = group.find(matcher);
    if (standing == group.end()) {
      cells.emplace_back();
    } else if (standing->second.unfinished > 0) {
      cells.push_back(fmt::format("{} failed", standing->second.unfinished));
    } else {
      const double factor = standing->second.mean_seconds() / best;
      cells.push_back(matcher == fastest ? duration_text(best)
                                         : fmt::format("{:.{}f}×", factor, factor < 10 ? 1 : 0));
    }
  }
  return cells;
}

std::vector<std::string> MatcherRanking::best_first() const {
  std::vector<std::string> matchers;
  for (const auto& [matcher, profile] : profiles_) {
    matchers.push_back(matcher);
  }
  std::ranges::stable_sort(matchers, std::greater(),
                           [&](const std::string& name) { return profiles_.at(name).area(); });
  matchers.resize(std::min(matchers.size(), kMostRankedMatchers));
  return matchers;
}

Table MatcherRanking::table() const {
  const std::vector<std::string> columns = best_first();
  Table table{{"family", "n", "fastest"}, "lrl" + std::string(columns.size(), 'r')};
  for (const std::string& matcher : columns) {
    table.header.push_back(one_line(matcher));
  }
  for (const auto& [key, group] : groups_) {
    std::vector<std::string> row = ranking_cells(group, columns);
    row.insert(row.begin(), {key.first, std::to_string(key.second)});
    table.add(std::move(row));
  }
  return table;
}

}  // namespace katspp::report
