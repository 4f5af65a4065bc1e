#include "harness/runner/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ostream>

namespace katspp::runner {
namespace {

constexpr const char* kClearLine = "\r\033[K";
constexpr double kRedrawSeconds = 0.1;

}  // namespace

std::string progress_line(double fraction, std::uint64_t jobs, std::uint64_t findings,
                          double seconds) {
  fraction = std::clamp(fraction, 1e-9, 1.0);
  const std::int64_t left = std::llround(seconds / fraction - seconds);
  return fmt::format("{}% | {} jobs | {} findings | ETA {}:{:02}", static_cast<int>(100 * fraction),
                     jobs, findings, left / 60, left % 60);
}

Progress::Progress(std::ostream& err) : terminal_(isatty(STDERR_FILENO) != 0 ? &err : nullptr) {}

Progress::~Progress() {
  if (terminal_ != nullptr) {
    *terminal_ << kClearLine << std::flush;
  }
}

void Progress::count(const Outcome& outcome, double fraction) {
  jobs_ += outcome.line.empty() ? 0 : 1;
  findings_ += outcome.status == Status::kOk ? 0 : 1;
  if (terminal_ != nullptr && watch_.seconds() - shown_at_ >= kRedrawSeconds) {
    shown_at_ = watch_.seconds();
    *terminal_ << kClearLine + progress_line(fraction, jobs_, findings_, shown_at_) << std::flush;
  }
}

}  // namespace katspp::runner
