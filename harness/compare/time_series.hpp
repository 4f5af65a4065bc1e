// Paired times, grouped into the series that are judged: each solver on each family.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "harness/compare/result_set.hpp"
#include "harness/compare/statistics.hpp"

namespace katspp::compare {

/// The chance that any interval of a comparison misses. It is divided among them (Bonferroni).
inline constexpr double kComparisonRisk = 0.01;
inline constexpr std::size_t kFewestSamples = 3;
inline constexpr const char* kAllFamilies = "all";

struct TimePair {
  const JobResult* job = nullptr;
  double base_seconds = 0;
  double new_seconds = 0;
  /// Which of the interleaved rounds measured it.
  int round = 0;
  std::optional<Summary> base_repeated;
};

/// Appends the times of the jobs that ran their course in both sets. They point into `next`.
void add_time_pairs(const ResultSet& base, const ResultSet& next, int round,
                    std::vector<TimePair>& pairs);

/// In the order of reports, the worst first.
enum class TimeVerdict { kSlower, kUndecided, kTooFew, kFaster, kSame };

std::string_view name_of(TimeVerdict verdict);

struct TimeChange {
  std::string solver;
  std::string algorithm;
  /// A family, a family at its largest size, or kAllFamilies.
  std::string family;
  std::size_t pairs = 0;
  std::size_t samples = 0;
  /// Of log(new / base). There is no interval if the samples are too few.
  Estimate shift;
  TimeVerdict verdict = TimeVerdict::kTooFew;
};

/// How a series' pairs become samples. Each sample is the ratio of its pairs' total times.
enum class Sampling {
  /// Up to twenty stretches of consecutive jobs, since neighbours share the machine's mood.
  kStretches,
  kRounds,
};

/// The change of every series, with no verdict yet.
std::vector<TimeChange> estimate_changes(const std::vector<TimePair>& pairs, Sampling sampling);

/// Slower or faster if the whole interval lies beyond the threshold, a fraction such as 0.05.
TimeVerdict verdict_of(const TimeChange& change, double threshold);

}  // namespace katspp::compare
