#include "harness/report/route_quality.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace katspp::report {
namespace {

constexpr int kPointsPerDoubling = 2;
constexpr double kEarliestSeconds = 1e-5;

bool competes(const Record& job) {
  return job.solver.name != results::kMatchJob &&
         (job.instance.fewest || job.paths <= job.instance.k);
}

/// kMissing unless the job has a checked solution.
Cost checked_cost(const Record& job) {
  return job.status == Status::kOk ? job.cost.value_or(kMissing) : kMissing;
}

double excess_over(Cost best, Cost cost) {
  if (cost <= best) {
    return 0;
  }
  return cost == kMissing || best <= 0
             ? HUGE_VAL
             : static_cast<double>(cost - best) / static_cast<double>(best);
}

Cost cost_after(double seconds, const Record& job) {
  Cost cost = seconds >= job.wall_seconds ? checked_cost(job) : kMissing;
  for (const Improvement& improvement : job.improvements) {
    if (improvement.seconds <= seconds) {
      cost = std::min(cost, std::max(improvement.cost, checked_cost(job)));
    }
  }
  return cost;
}

int point_at(double seconds) {
  return static_cast<int>(
      std::ceil(std::log2(std::max(seconds, kEarliestSeconds)) * kPointsPerDoubling));
}

void add_convergence(const Record& job, Cost best, double horizon, BinnedCurves& curves) {
  const std::string chart = fmt::format("{}, n = {}", job.instance.family, job.instance.n);
  for (int point = point_at(0); point <= point_at(horizon); ++point) {
    const double log_seconds = static_cast<double>(point) / kPointsPerDoubling;
    if (const double excess = excess_over(best, cost_after(std::exp2(log_seconds), job));
        std::isfinite(excess)) {
      curves.add(chart, job.solver.label, point, {log_seconds, 100 * excess});
    }
  }
}

}  // namespace

void RouteQuality::add(std::span<const Record> jobs) {
  // Where the fewest paths are asked for, their number comes before the cost.
  std::pair<int, Cost> best = {kMaxPaths, kMissing};
  double horizon = 0;
  bool has_improvements = false;
  std::vector<const Record*> rivals;
  for (const Record& job : jobs) {
    if (!competes(job)) {
      continue;
    }
    rivals.push_back(&job);
    if (checked_cost(job) != kMissing) {
      best = std::min(best, {results::bounded_path_count(job), checked_cost(job)});
    }
    horizon = std::max(horizon, job.wall_seconds);
    has_improvements = has_improvements || (job.improvements.size() > 1 && !job.instance.fewest);
  }
  const auto [paths, least] = best;
  if (least == kMissing) {
    return;
  }
  for (const Record* job : rivals) {
    const Cost cost = results::bounded_path_count(*job) == paths ? checked_cost(*job) : kMissing;
    if (rivals.size() > 1) {
      profiles[job->solver.label].add(excess_over(least, cost) / kLeastExcess);
    }
    if (has_improvements) {
      add_convergence(*job, least, horizon, convergence);
    }
  }
}

}  // namespace katspp::report
