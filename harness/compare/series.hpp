// Paired jobs, grouped into the series that are judged.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "harness/compare/result_set.hpp"
#include "harness/statistics/estimates.hpp"

namespace katspp::compare {

inline constexpr const char* kAllFamilies = "all";
inline constexpr const char* kAllSolvers = "all solvers";

struct JobPair {
  const JobResult* base = nullptr;
  const JobResult* next = nullptr;

  /// A job that is now cut short would have taken longer still, so its time counts.
  [[nodiscard]] bool is_timed() const {
    return !base->cut_short && base->seconds > 0 && next->seconds > 0;
  }
  [[nodiscard]] bool is_time_limited() const { return base->cut_short || next->cut_short; }
  [[nodiscard]] bool is_calibrated() const {
    return base->calibration_seconds > 0 && next->calibration_seconds > 0;
  }
};

/// The jobs that went wrong in neither set, in the order of `next`. They point into the sets.
std::vector<JobPair> sound_pairs(const ResultSet& base, const ResultSet& next);

struct Series {
  std::string solver;
  /// A family, a family at its largest size, a group of benchmarks, or kAllFamilies.
  std::string family;
  /// No other series holds all of its jobs.
  bool overall = false;
  /// Places in the list of pairs, in rising order.
  std::vector<std::size_t> members;
};

/// The family of the series over all that is like this job: kAllFamilies, or a benchmark's group.
std::string whole_of(const JobResult& job);

/// Each solver on all families, on each family, and on each family's largest size, where a slowdown
/// would otherwise be trimmed away as noise. Benchmarks are judged singly and by group.
std::vector<Series> series_of(const std::vector<JobPair>& pairs);

enum class Measure {
  kTime,
  kFinalCost,
  /// The cost averaged over the time of the search.
  kPrimalIntegral,
};

inline constexpr text::EnumNames<Measure, 3> kMeasureNames = {"time", "final cost",
                                                              "primal integral"};

struct SeriesChange {
  Series series;
  Measure measure = Measure::kTime;
  std::size_t samples = 0;
  /// Of log(new / base).
  statistics::Estimate shift;
  statistics::Change verdict = statistics::Change::kTooFew;

  /// Such as "slower" or "no dearer".
  [[nodiscard]] std::string_view verdict_name() const;
};

/// Half of the risk goes to the few overall series, and half to all the others.
statistics::Risk risk_of(const Series& series, const std::vector<Series>& all);

}  // namespace katspp::compare
