#include "harness/compare/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "katspp/error.hpp"

namespace katspp::compare {
namespace {

using statistics::Change;

Regression regression_in(const SeriesChange& change) {
  const statistics::Estimate& shift = change.shift;
  const bool is_time = change.measure == Measure::kTime;
  return {is_time ? RegressionKind::kTime : RegressionKind::kQuality,
          fmt::format("{} on {}", change.series.solver, change.series.family),
          fmt::format("{}{}{} ({} to {})", is_time ? "" : kMeasureNames.name(change.measure),
                      is_time ? "" : " ", percent_text(shift.value), percent_text(shift.low),
                      percent_text(shift.high)),
          std::expm1(shift.value)};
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

void add_times(const ResultSet& base, const ResultSet& next, const Tolerance& tolerance,
               Comparison& comparison) {
  note_settings(base, next, comparison.notes);
  comparison.add_changes(time_changes(base, next, tolerance));
  if (comparison.times.empty()) {
    comparison.left_unjudged = comparison.qualities.empty();
    comparison.notes.emplace_back("no time was compared: no job was timed to its end in both");
  } else if (const std::optional<Drift> drift = measured_drift(base, next)) {
    comparison.notes.push_back(fmt::format(
        "the calibration workload's time changed by {}, which is taken out as the machine's drift",
        percent_text(drift->typical)));
    if (drift->unsteadiness != 0) {
      comparison.notes.push_back(fmt::format(
          "the machine was less steady in the {} run, which widens the intervals by up to {:.1f}%; "
          "'katspp ab' does not suffer from that",
          drift->unsteadiness > 0 ? "new" : "base",
          100 * std::expm1(std::abs(drift->unsteadiness))));
    }
  } else {
    comparison.notes.push_back(fmt::format(
        "the machine's drift was not measured alike in both, so a slowdown of up to {:g}% that all "
        "solvers share may pass for drift; 'katspp ab' can tell",
        100 * tolerance.drift));
  }
}

/// Returns whether what depends on the machine's speed can be compared, and notes why not.
bool shares_machine(const ResultSet& base, const ResultSet& next, const CompareOptions& options,
                    Comparison& comparison) {
  const std::optional<std::string> difference = machine_difference(base, next);
  if (!difference || options.same_machine) {
    return true;
  }
  if (!options.ignore_time ||
      std::ranges::any_of(sound_pairs(base, next), &JobPair::is_time_limited)) {
    comparison.left_unjudged = true;
    comparison.notes.push_back(*difference +
                               ", so no time is judged, nor the cost of a time-limited job; "
                               "--same-machine overrides this");
  }
  return false;
}

}  // namespace

std::string_view name_of(RegressionKind kind) {
  constexpr text::EnumNames<RegressionKind, 9> kNames = {
      "failure", "missing", "cost", "bound", "check", "quality", "memory", "work", "time"};
  return kNames.name(kind);
}

std::string percent_text(double log_ratio) {
  const double percent = 100 * std::expm1(log_ratio);
  return percent < 1e6 ? fmt::format("{:+.{}f}%", percent, std::abs(percent) < 1 ? 2 : 1) : "+∞";
}

bool Tolerance::needs_more_memory(double before_bytes, double after_bytes) const {
  // Resident memory moves by a few megabytes with the allocator and the libraries.
  constexpr double kSlackBytes = 16 << 20;
  return before_bytes > 0 && after_bytes > before_bytes * (1 + memory) &&
         after_bytes > before_bytes + kSlackBytes;
}

void Comparison::add_regression(Regression regression) {
  const auto order = [](const Regression& one) { return std::pair(one.kind, -one.size); };
  const auto place = std::ranges::upper_bound(regressions, order(regression), {}, order);
  regressions.insert(place, std::move(regression));
}

void Comparison::add_changes(const std::vector<SeriesChange>& changes) {
  for (const SeriesChange& change : changes) {
    (change.measure == Measure::kTime ? times : qualities).push_back(change);
    if (change.verdict == Change::kWorse) {
      add_regression(regression_in(change));
    }
  }
  for (std::vector<SeriesChange>* list : {&times, &qualities}) {
    std::ranges::stable_sort(*list, {}, [](const SeriesChange& change) {
      // Of the undecided, the nearest to being worse matter most, not the noisiest.
      const bool undecided = change.verdict == Change::kUndecided;
      return std::tuple(change.verdict != Change::kWorse, !change.series.overall, change.verdict,
                        -(undecided ? change.shift.low : change.shift.value));
    });
  }
}

bool Comparison::is_decided() const {
  const auto is_open = [](const SeriesChange& change) {
    return change.series.overall && !statistics::is_decided(change.verdict);
  };
  return !left_unjudged && std::ranges::none_of(times, is_open) &&
         std::ranges::none_of(qualities, is_open);
}

int Comparison::exit_code() const {
  if (!regressions.empty()) {
    return kExitFinding;
  }
  return complete && (!must_be_decided || is_decided()) ? kExitOk : kExitUnfinished;
}

Comparison compare_runs(const ResultSet& base, const ResultSet& next,
                        const CompareOptions& options) {
  Comparison comparison = compare_exactly(base, next, options.tolerance);
  if (shares_machine(base, next, options, comparison)) {
    add_qualities(base, next, options, comparison, measured_drift(base, next).value_or(Drift()));
    if (!options.ignore_time) {
      add_times(base, next, options.tolerance, comparison);
    }
  }
  return comparison;
}

Comparison compare_solvers(const ResultSet& base, const ResultSet& next,
                           const CompareOptions& options) {
  Comparison comparison = compare_exactly(base, next, options.tolerance);
  // Two algorithms differ job by job, and each may take instances that the other does not.
  std::erase_if(comparison.regressions, [](const Regression& regression) {
    return regression.kind != RegressionKind::kFailure;
  });
  comparison.improved = 0;
  if (!shares_machine(base, next, options, comparison)) {
    return comparison;
  }
  const std::vector<JobPair> pairs = sound_pairs(base, next);
  comparison.add_changes(quality_changes(pairs, Measure::kFinalCost, options.tolerance.quality));
  if (!options.ignore_time) {
    comparison.add_changes(
        quality_changes(pairs, Measure::kPrimalIntegral, options.tolerance.quality));
    comparison.add_changes(time_changes(base, next, options.tolerance));
  }
  return comparison;
}

}  // namespace katspp::compare
