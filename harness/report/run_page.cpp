// The data of report.html. Every list and name is bounded, and so is the page.
#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/report/page.hpp"
#include "harness/report/run_summary.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::report {
namespace {

using PageData = nlohmann::json;

constexpr std::size_t kMostChartEntries = 40;
constexpr std::size_t kLongestLegend = 80;

double three_decimals(double value) {
  return std::round(value * 1000) / 1000;
}

PageData failure_data(const RunSummary& summary) {
  PageData list = PageData::array();
  for (const ListedFailure& failure : summary.failures.failures()) {
    list.push_back({{"job", failure.job},
                    {"status", failure.status},
                    {"reason", failure.reason},
                    {"replay", failure.replay},
                    {"jobs", failure.jobs}});
  }
  return list;
}

PageData profile_points(const PerformanceProfile& profile) {
  PageData points = PageData::array();
  std::uint64_t finished = 0;
  for (int step = 0; step < PerformanceProfile::kSteps; ++step) {
    finished += profile.finished.at(step);
    if (step == 0 || profile.finished.at(step) > 0) {
      points.push_back(
          {three_decimals(PerformanceProfile::factor_at(step)),
           three_decimals(static_cast<double>(finished) / static_cast<double>(profile.contests))});
    }
  }
  return points;
}

PageData profile_data(const PerformanceProfiles& profiles) {
  PageData list = PageData::array();
  for (const std::string& name : best_first(profiles)) {
    list.push_back(
        {{"name", one_line(name, kLongestLegend)}, {"points", profile_points(profiles.at(name))}});
  }
  return list;
}

PageData curve_data(const BinnedCurves& curves) {
  PageData list = PageData::array();
  for (const Curve& curve : curves.curves()) {
    PageData points = PageData::array();
    for (const Point& point : curve.points) {
      points.push_back({three_decimals(point.x), three_decimals(point.y)});
    }
    const std::optional<double> slope = fitted_slope(curve.points);
    list.push_back({{"chart", one_line(curve.chart, kLongestLegend)},
                    {"name", one_line(curve.name, kLongestLegend)},
                    {"points", std::move(points)},
                    {"slope", slope ? PageData(three_decimals(*slope)) : PageData()}});
  }
  return {{"curves", std::move(list)}, {"cut", curves.is_cut()}};
}

PageData ratio_data(const Tallies& tallies) {
  PageData list = PageData::array();
  for (const auto& [label, solver] : tallies.solvers()) {
    const RatioTally& ratio = solver.ratio;
    const bool is_match = label.substr(0, label.find(' ')) == results::kMatchJob;
    if (ratio.count > 0 && !is_match && list.size() < kMostChartEntries) {
      list.push_back({{"name", one_line(label, kLongestLegend)},
                      {"mean", three_decimals(ratio.mean())},
                      {"worst", three_decimals(ratio.worst)},
                      {"factor", ratio.factor > 0 ? PageData(ratio.factor) : PageData()}});
    }
  }
  return list;
}

}  // namespace

std::string run_page(const RunSummary& summary) {
  const JobTally& total = summary.tallies.total();
  const std::string suite = one_line(summary.info.suite_name);
  return html_page(
      fmt::format("{}: {} ({})", summary.verdict(), suite, text::counted(total.jobs, "job")),
      "run.js",
      {{"verdict", summary.verdict()},
       {"suite", suite},
       {"explanation", summary.explanation()},
       {"wrong", total.wrong()},
       {"failures", failure_data(summary)},
       {"ranking", summary.best_ranking().table()},
       {"rankingLegend", kRankingLegend},
       {"profiles", profile_data(summary.best_ranking().profiles())},
       {"costProfiles", profile_data(summary.routes.profiles)},
       {"leastExcess", RouteQuality::kLeastExcess},
       {"convergence", curve_data(summary.routes.convergence)},
       {"times", curve_data(summary.times)},
       {"ratios", ratio_data(summary.tallies)},
       {"gaps", curve_data(summary.gaps)},
       {"solvers", summary.tallies.solver_table()},
       {"solverLegend", summary.tallies.solver_legend()},
       {"unchecked", summary.unchecked.table()},
       {"uncheckedLegend", kUncheckedLegend},
       {"checks", summary.tallies.check_table()},
       {"provenance", summary.provenance_table()}});
}

}  // namespace katspp::report
