// Two sets of results, paired by job: what is deterministic exactly, and times by statistics.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/compare/result_set.hpp"
#include "harness/compare/time_series.hpp"

namespace katspp::compare {

/// The worst first.
enum class RegressionKind { kFailure, kMissingJob, kCost, kBound, kCheck, kWork, kTime };

std::string_view name_of(RegressionKind kind);

struct Regression {
  RegressionKind kind = RegressionKind::kFailure;
  /// A job, or a series of times.
  std::string subject;
  std::string detail;
  /// The relative change, which orders regressions of one kind.
  double size = 0;
};

struct Comparison {
  std::string base;
  std::string next;
  std::uint64_t paired = 0;
  /// Jobs that got better in some way, and worse in none.
  std::uint64_t improved = 0;
  /// Both runs were finished. Otherwise finding no regression is no pass.
  bool complete = true;
  std::vector<Regression> regressions;
  std::vector<TimeChange> times;
  /// What a reader must know to trust the verdict.
  std::vector<std::string> notes;

  /// Adds judged series, with a regression for each that is slower. Keeps the worst first.
  void add_times(std::vector<TimeChange> changes);
  [[nodiscard]] int exit_code() const;
};

/// Compares all but the times. Throws InputError if the sets have no job in common.
Comparison compare_exactly(const ResultSet& base, const ResultSet& next);

struct TimeTolerance {
  /// The slowdown that counts, as a fraction.
  double threshold = 0.05;
  /// The most by which the machine's speed is thought to differ between two runs.
  double drift = 0.7;
};

/// Adds the times of two runs that were made one after the other.
void compare_times(const ResultSet& base, const ResultSet& next, const TimeTolerance& tolerance,
                   Comparison& comparison);

/// "+12.3%" for log(1.123).
std::string percent_text(double log_ratio);

std::string comparison_text(const Comparison& comparison);
std::string comparison_markdown(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);

}  // namespace katspp::compare
