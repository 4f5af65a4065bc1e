// The sequential test of `ab`: which jobs to time next, and when each series is decided.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "harness/compare/series.hpp"

namespace katspp::compare {

/// One job, timed by both programs.
struct TimedJob {
  double base_seconds = 0;
  double new_seconds = 0;
  /// The wall time that this took from the whole comparison.
  double spent_seconds = 0;
  bool new_went_first = false;
};

/// A round times the jobs of some open series, and gives each of those one sample. Its change is
/// the geometric mean over its jobs, each without the effect of going first and with its disturbed
/// rounds trimmed. A series is closed by its first verdict.
class TimingRounds {
 public:
  TimingRounds(const std::vector<JobPair>& pairs, double threshold);

  /// Places in the list of pairs, in rising order. Empty when there is nothing left to learn: all
  /// is decided, or a series is slower and every solver has an interval.
  [[nodiscard]] std::vector<std::size_t> next_jobs() const;
  /// `times` has an entry for each pair. Only series whose jobs were all timed get a sample.
  void add_round(const std::vector<std::optional<TimedJob>>& times);
  /// Leaves the series of a job that cannot be timed as they are, so that the others go on.
  void give_up_on(std::size_t job);

  [[nodiscard]] const std::vector<SeriesChange>& changes() const { return changes_; }

 private:
  struct Progress {
    /// For each of its jobs, an entry for each round.
    std::vector<std::vector<TimedJob>> times;
    statistics::Risk risk;
    /// The wall time that its jobs have had, weighted by how little the series matters.
    double charged_seconds = 0;
    bool is_abandoned = false;
  };

  [[nodiscard]] bool is_open(std::size_t series) const;

  double threshold_;
  std::vector<SeriesChange> changes_;
  std::vector<Progress> progress_;
};

}  // namespace katspp::compare
