#include "harness/report/matcher_ranking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

namespace katspp {
namespace {

constexpr double kNeverFinished = std::numeric_limits<double>::infinity();
constexpr double kClockTick = 1e-9;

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

void MatcherRanking::add(std::span<const Record> jobs) {
  std::map<std::string, Contest> contests;
  for (const Record& job : jobs) {
    const bool direct = job.solver.name == kMatchJob;
    if (direct != (jobs_ == Jobs::kMatch) || (!direct && job.solver.matcher.empty())) {
      continue;
    }
    Contest& contest = contests[direct ? "" : label_without_matcher(job.solver)];
    const std::string matcher = job.solver.matcher.empty() ? "auto" : job.solver.matcher;
    double& seconds = contest.try_emplace(matcher, kNeverFinished).first->second;
    if (job.status == Status::kOk) {
      seconds = std::min(seconds, std::max(job.cpu_seconds, kClockTick));
    }
  }
  for (const auto& [label, contest] : contests) {
    if (jobs_ == Jobs::kMatch || contest.size() > 1) {
      score(contest, groups_[{jobs.front().instance.family, jobs.front().instance.n}]);
    }
  }
}

void MatcherRanking::score(const Contest& contest, Group& group) {
  const double best = std::ranges::min_element(contest, {}, &Contest::value_type::second)->second;
  for (const auto& [matcher, seconds] : contest) {
    Standing& standing = group[matcher];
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

std::vector<std::string> MatcherRanking::ranking_cells(const Group& group) {
  std::vector<std::tuple<std::uint64_t, double, std::string>> order;
  for (const auto& [matcher, standing] : group) {
    const auto finished = static_cast<double>(std::max<std::uint64_t>(standing.finished, 1));
    order.emplace_back(standing.unfinished, standing.seconds / finished, matcher);
  }
  std::ranges::sort(order);
  const auto& [fewest_unfinished, best, winner] = order.front();
  const bool has_winner = fewest_unfinished == 0;
  std::string others;
  for (std::size_t place = has_winner ? 1 : 0; place < order.size(); ++place) {
    const auto& [unfinished, seconds, matcher] = order[place];
    others += others.empty() ? "" : ", ";
    others += unfinished > 0 ? fmt::format("{} (failed {})", matcher, unfinished)
                             : fmt::format("{} {:.1f}×", matcher, seconds / best);
  }
  return {has_winner ? winner : "-", has_winner ? duration_text(best) : "-", others};
}

Table MatcherRanking::table() const {
  Table table{{"family", "n", "fastest", "CPU time", "then"}, "lrlrl"};
  for (const auto& [key, group] : groups_) {
    std::vector<std::string> row = ranking_cells(group);
    row.insert(row.begin(), {key.first, std::to_string(key.second)});
    table.add(std::move(row));
  }
  return table;
}

}  // namespace katspp
