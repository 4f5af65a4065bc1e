// The curves of the report: time against n, cost against time, and the cost of Figure 1 against k.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/results/record.hpp"
#include "katspp/instance.hpp"

namespace katspp::report {

struct Curve {
  /// The chart that shows it.
  std::string chart;
  std::string name;
  /// In rising order of x.
  std::vector<Point> points;
};

/// The mean point of each bin of each curve. It keeps a bounded number of both.
class BinnedCurves {
 public:
  void add(const std::string& chart, const std::string& name, int bin, Point point);
  [[nodiscard]] std::vector<Curve> curves() const;
  /// Whether some points found no room.
  [[nodiscard]] bool is_cut() const { return cut_; }

 private:
  struct Bin {
    Point sum;
    double count = 0;
  };

  std::map<std::string, std::map<std::string, std::map<int, Bin>>> charts_;
  int curve_count_ = 0;
  int bin_count_ = 0;
  bool cut_ = false;
};

/// Adds the job's log2 CPU time against log2 n, on the chart of its family.
void add_time_point(const Record& record, BinnedCurves& curves);

/// Adds a gap instance's optimum and the job's cost against k, on the chart of its chain count.
void add_gap_points(const Record& record, BinnedCurves& curves);

/// The least-squares slope through the upper half of the points, where fixed costs matter least.
/// Nothing if they span less than half a unit of x.
std::optional<double> fitted_slope(const std::vector<Point>& points);

}  // namespace katspp::report
