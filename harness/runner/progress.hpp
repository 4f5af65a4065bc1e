// One line on a terminal that says how far a run has come.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "harness/runner/workers/runner.hpp"
#include "harness/system/status_line.hpp"
#include "lib/base/clock.hpp"

namespace katspp::runner {

/// "40% | 1200 jobs | 2 findings | ETA 1:05".
std::string progress_line(double fraction, std::uint64_t jobs, std::uint64_t findings,
                          double seconds);

class Progress {
 public:
  explicit Progress(std::ostream& err) : line_(err) {}

  /// `fraction` is the share of the work that is done with this job.
  void count(const Outcome& outcome, double fraction);

  [[nodiscard]] std::uint64_t jobs() const { return jobs_; }

 private:
  system::StatusLine line_;
  base::Stopwatch watch_;
  double shown_at_ = -1;
  std::uint64_t jobs_ = 0;
  std::uint64_t findings_ = 0;
};

}  // namespace katspp::runner
