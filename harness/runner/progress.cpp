#include "harness/runner/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace katspp::runner {
namespace {

constexpr double kRedrawSeconds = 0.1;

}  // namespace

std::string progress_line(double fraction, std::uint64_t jobs, std::uint64_t findings,
                          double seconds) {
  fraction = std::clamp(fraction, 1e-9, 1.0);
  const std::int64_t left = std::llround(seconds / fraction - seconds);
  return fmt::format("{}% | {} jobs | {} findings | ETA {}:{:02}", static_cast<int>(100 * fraction),
                     jobs, findings, left / 60, left % 60);
}

void Progress::count(const Outcome& outcome, double fraction) {
  jobs_ += outcome.line.empty() ? 0 : 1;
  findings_ += outcome.status == Status::kOk ? 0 : 1;
  if (line_.is_shown() && watch_.seconds() - shown_at_ >= kRedrawSeconds) {
    shown_at_ = watch_.seconds();
    line_.show(progress_line(fraction, jobs_, findings_, shown_at_));
  }
}

}  // namespace katspp::runner
