// Two sets of results, paired by job: what is deterministic exactly, and the rest by statistics.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/compare/drift.hpp"
#include "harness/compare/result_set.hpp"
#include "harness/compare/series.hpp"

namespace katspp::compare {

/// The worst first.
enum class RegressionKind {
  kFailure,
  kMissingJob,
  kCost,
  kBound,
  kCheck,
  kQuality,
  kMemory,
  kWork,
  kTime
};

std::string_view name_of(RegressionKind kind);

struct Regression {
  RegressionKind kind = RegressionKind::kFailure;
  /// A job or a series.
  std::string subject;
  std::string detail;
  /// The relative change, which orders regressions of one kind.
  double size = 0;
};

/// The changes that count, as fractions.
struct Tolerance {
  double time = 0.05;
  /// Of the costs of time-limited jobs.
  double quality = 0.005;
  double memory = 0.25;
  /// The most by which the machine's speed is thought to differ between runs that did not measure
  /// it.
  double drift = 0.7;

  /// Whether a job's peak has grown by more than the tolerance and the allocator's slack.
  [[nodiscard]] bool needs_more_memory(double before_bytes, double after_bytes) const;
};

struct Comparison {
  std::string base;
  std::string next;
  std::uint64_t paired = 0;
  /// Jobs that got better in some way, and worse in none.
  std::uint64_t improved = 0;
  /// Both runs were finished. Otherwise finding no regression is no pass.
  bool complete = true;
  /// Times or time-limited costs were to be judged, and could not be.
  bool left_unjudged = false;
  std::vector<Regression> regressions;
  std::vector<SeriesChange> times;
  std::vector<SeriesChange> qualities;
  /// What a reader must know to trust the verdict.
  std::vector<std::string> notes;

  /// Keeps the worst first, as add_changes() does.
  void add_regression(Regression regression);
  /// Adds judged series, with a regression for each that is worse.
  void add_changes(const std::vector<SeriesChange>& changes);
  /// Nothing was left unjudged, and every overall series has a verdict.
  [[nodiscard]] bool is_decided() const;
  [[nodiscard]] int exit_code() const;

  /// An undecided comparison counts as unfinished.
  bool must_be_decided = false;
};

/// Compares what each job alone can show: failures, checks, costs, bounds, work and memory. Throws
/// InputError if the sets have no job in common.
Comparison compare_exactly(const ResultSet& base, const ResultSet& next,
                           const Tolerance& tolerance = {});

/// Judges the times of two runs that were made one after the other on one machine.
std::vector<SeriesChange> time_changes(const ResultSet& base, const ResultSet& next,
                                       const Tolerance& tolerance);

/// Judges the costs of `pairs` by kFinalCost or kPrimalIntegral. Each instance is one sample. The
/// intervals allow for what the `drift` may have cost the searches on the slower machine.
std::vector<SeriesChange> quality_changes(std::vector<JobPair> pairs, Measure measure,
                                          double threshold, const Drift& drift = {});

struct CompareOptions {
  Tolerance tolerance;
  /// Leaves out times and primal integrals.
  bool ignore_time = false;
  /// The user vouches for it, whatever the sets say.
  bool same_machine = false;
};

/// Adds the series of the jobs that a time limit cut short.
void add_qualities(const ResultSet& base, const ResultSet& next, const CompareOptions& options,
                   Comparison& comparison, const Drift& drift = {});

/// All that can be compared between two runs.
Comparison compare_runs(const ResultSet& base, const ResultSet& next,
                        const CompareOptions& options = {});

/// Two solvers or matchers on the instances that they share: their times and costs by statistics.
/// Each set holds the jobs of one, from ResultSet::of_solver().
Comparison compare_solvers(const ResultSet& base, const ResultSet& next,
                           const CompareOptions& options);

/// "+12.3%" for log(1.123).
std::string percent_text(double log_ratio);

std::string comparison_text(const Comparison& comparison);
std::string comparison_markdown(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);

}  // namespace katspp::compare
