#include "harness/report/curves.hpp"

#include <cmath>
#include <span>

#include "generators/limit_keys.hpp"
#include "katspp/problem.hpp"

namespace katspp::report {

void BinnedCurves::add(const std::string& chart, const std::string& name, int bin, Point point) {
  constexpr int kMostCurves = 1000;
  constexpr int kMostBins = 20'000;
  const auto known_chart = charts_.find(chart);
  const bool new_curve = known_chart == charts_.end() || !known_chart->second.contains(name);
  const bool new_bin = new_curve || !known_chart->second.at(name).contains(bin);
  if ((new_curve && curve_count_ == kMostCurves) || (new_bin && bin_count_ == kMostBins)) {
    cut_ = true;
    return;
  }
  curve_count_ += new_curve ? 1 : 0;
  bin_count_ += new_bin ? 1 : 0;
  Bin& total = charts_[chart][name][bin];
  total.sum.x += point.x;
  total.sum.y += point.y;
  ++total.count;
}

std::vector<Curve> BinnedCurves::curves() const {
  std::vector<Curve> all;
  for (const auto& [chart, named] : charts_) {
    for (const auto& [name, bins] : named) {
      Curve& curve = all.emplace_back(Curve{chart, name});
      for (const auto& [place, bin] : bins) {
        curve.points.push_back({bin.sum.x / bin.count, bin.sum.y / bin.count});
      }
    }
  }
  return all;
}

void add_time_point(const Record& record, BinnedCurves& curves) {
  constexpr int kBinsPerDoubling = 4;
  if (record.status == Status::kOk && !record.cut_short && record.cpu_seconds > 0 &&
      record.instance.n > 0) {
    const double size = std::log2(record.instance.n);
    curves.add(record.instance.family, record.solver.label,
               static_cast<int>(size * kBinsPerDoubling), {size, std::log2(record.cpu_seconds)});
  }
}

void add_gap_points(const Record& record, BinnedCurves& curves) {
  const RecordedInstance& instance = record.instance;
  if (instance.family != "gap" || instance.objective == name_of(Objective::kMakespan) ||
      generators::names_limits(instance.parameters)) {
    return;
  }
  const auto chains = instance.parameters.find("chains");
  const std::string chart =
      chains == instance.parameters.end() ? "default chains" : chains->second + " chains";
  const auto add = [&](const std::string& name, Cost cost) {
    curves.add(chart, name, instance.k,
               {static_cast<double>(instance.k), static_cast<double>(cost)});
  };
  if (record.reference && record.reference->upper == record.reference->lower) {
    add("OPT", record.reference->lower);
  }
  if (record.status == Status::kOk && record.cost) {
    add(record.solver.label, *record.cost);
  }
}

std::optional<double> fitted_slope(const std::vector<Point>& points) {
  if (points.size() < 2) {
    return std::nullopt;
  }
  const auto upper = std::span(points).subspan((points.size() - 1) / 2);
  if (upper.back().x - upper.front().x < 0.5) {
    return std::nullopt;
  }
  double mean_x = 0;
  for (const Point& point : upper) {
    mean_x += point.x / static_cast<double>(upper.size());
  }
  double covariance = 0;
  double variance = 0;
  for (const Point& point : upper) {
    covariance += (point.x - mean_x) * point.y;
    variance += (point.x - mean_x) * (point.x - mean_x);
  }
  return covariance / variance;
}

}  // namespace katspp::report
