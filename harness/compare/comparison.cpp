#include "harness/compare/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "katspp/error.hpp"

namespace katspp::compare {

std::string_view name_of(RegressionKind kind) {
  constexpr std::array kNames = {"failure", "missing", "cost", "bound", "check", "work", "time"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string percent_text(double log_ratio) {
  const double percent = 100 * std::expm1(log_ratio);
  return percent < 1e6 ? fmt::format("{:+.1f}%", percent) : "+∞";
}

void Comparison::add_times(std::vector<TimeChange> changes) {
  times = std::move(changes);
  std::ranges::stable_sort(times, {}, [](const TimeChange& change) {
    // Of the undecided, the nearest to being slower matter most, not the noisiest.
    const bool undecided = change.verdict == TimeVerdict::kUndecided;
    return std::pair(change.verdict, -(undecided ? change.shift.low : change.shift.value));
  });
  for (const TimeChange& change : times) {
    if (change.verdict == TimeVerdict::kSlower) {
      regressions.push_back(
          {RegressionKind::kTime, fmt::format("{} on {}", change.solver, change.family),
           fmt::format("{} ({} to {})", percent_text(change.shift.value),
                       percent_text(change.shift.low), percent_text(change.shift.high)),
           std::expm1(change.shift.value)});
    }
  }
  const auto note = [&](TimeVerdict verdict, std::string_view text) {
    if (const auto count = std::ranges::count(times, verdict, &TimeChange::verdict); count > 0) {
      notes.push_back(fmt::format("{} of {} series of times {}", count, times.size(), text));
    }
  };
  note(TimeVerdict::kTooFew, "have too few samples to judge; add instances or repetitions");
  note(TimeVerdict::kUndecided, "are too noisy to rule a slowdown in or out");
  if (times.empty()) {
    notes.emplace_back("no time was compared: no job ran its course, and was timed, in both");
  }
}

int Comparison::exit_code() const {
  if (!regressions.empty()) {
    return kExitFinding;
  }
  return complete ? kExitOk : kExitUnfinished;
}

}  // namespace katspp::compare
