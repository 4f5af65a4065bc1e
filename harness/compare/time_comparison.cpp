// The times of two whole runs. A machine's speed drifts between them, and that drift is shared by
// all jobs, so no number of pairs averages it away. Each interval is therefore widened by the drift
// that could explain it. Other solvers ran between the same jobs and show how large that was; where
// there are none, the most that is plausible is assumed.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/compare/comparison.hpp"

namespace katspp::compare {
namespace {

/// Drift affects some code more than other code.
constexpr double kDriftSensitivity = 1.5;
/// A machine that holds steady within runs does not drift much between them.
constexpr double kDriftPerScatter = 5;

/// Also notes a shift of all jobs that will be put down to drift.
double plausible_drift(const std::vector<TimePair>& pairs, const TimeTolerance& tolerance,
                       std::vector<std::string>& notes) {
  if (pairs.empty()) {
    return 0;
  }
  std::vector<double> shifts;
  shifts.reserve(pairs.size());
  for (const TimePair& pair : pairs) {
    shifts.push_back(std::log(pair.new_seconds / pair.base_seconds));
  }
  const double drift =
      std::min(std::log1p(tolerance.drift), kDriftPerScatter * robust_deviation(shifts));
  if (const double typical = median_of(shifts);
      std::min(typical, drift) > std::log1p(tolerance.threshold)) {
    notes.push_back(
        fmt::format("the typical job's time is {}, and up to {} may be the machine's drift; "
                    "'katspp ab' can tell",
                    percent_text(typical), percent_text(drift)));
  }
  return drift;
}

/// The typical shift of the other algorithms on the same instances.
std::optional<double> control_shift(const TimeChange& change, const std::vector<TimeChange>& all) {
  std::vector<double> shifts;
  for (const TimeChange& other : all) {
    if (other.family == change.family && other.algorithm != change.algorithm &&
        other.samples >= kFewestSamples) {
      shifts.push_back(other.shift.value);
    }
  }
  return shifts.empty() ? std::nullopt : std::optional(median_of(shifts));
}

void widen_for_drift(std::vector<TimeChange>& changes, double plausible) {
  for (TimeChange& change : changes) {
    const std::optional<double> control = control_shift(change, changes);
    const auto drift = [&](double sign) {
      return control ? std::clamp(sign * *control * kDriftSensitivity, 0.0, plausible) : plausible;
    };
    change.shift.low -= drift(1);
    change.shift.high += drift(-1);
  }
}

void note_settings(const ResultSet& base, const ResultSet& next, std::vector<std::string>& notes) {
  for (const auto& [name, value] : base.setting) {
    const auto other = next.setting.find(name);
    if (other != next.setting.end() && other->second != value) {
      notes.push_back(fmt::format("the {} differs: {} → {}", name, value, other->second));
    }
  }
  if (!base.machine || !next.machine) {
    notes.emplace_back("bare records name no machine; the times are taken to be from one");
  }
}

}  // namespace

void compare_times(const ResultSet& base, const ResultSet& next, const TimeTolerance& tolerance,
                   Comparison& comparison) {
  if (const std::optional<std::string> difference = machine_difference(base, next)) {
    comparison.notes.push_back(*difference + ", so no time is judged");
    return;
  }
  note_settings(base, next, comparison.notes);
  std::vector<TimePair> pairs;
  add_time_pairs(base, next, 0, pairs);
  std::vector<TimeChange> changes = estimate_changes(pairs, Sampling::kStretches);
  widen_for_drift(changes, plausible_drift(pairs, tolerance, comparison.notes));
  for (TimeChange& change : changes) {
    change.verdict = verdict_of(change, tolerance.threshold);
  }
  comparison.add_times(std::move(changes));
}

}  // namespace katspp::compare
