// One line on a terminal that says how far a run has come.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "harness/runner/workers/runner.hpp"
#include "lib/base/clock.hpp"

namespace katspp::runner {

/// "40% | 1200 jobs | 2 findings | ETA 1:05".
std::string progress_line(double fraction, std::uint64_t jobs, std::uint64_t findings,
                          double seconds);

/// Prints nothing unless standard error is a terminal, and clears its line when destroyed.
class Progress {
 public:
  explicit Progress(std::ostream& err);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// `fraction` is the share of the work that is done with this job.
  void count(const Outcome& outcome, double fraction);

  [[nodiscard]] std::uint64_t jobs() const { return jobs_; }

 private:
  std::ostream* terminal_;
  base::Stopwatch watch_;
  double shown_at_ = -1;
  std::uint64_t jobs_ = 0;
  std::uint64_t findings_ = 0;
};

}  // namespace katspp::runner
