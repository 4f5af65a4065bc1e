// Keeps the promises of SolverOptions::on_progress for a solver whose stages and threads report
// whatever they find.
#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::solvers {

/// Passes on only a lower cost or a higher bound, one call at a time. Any thread may report.
/// Without a callback, a report takes no lock and reads no clock.
class ProgressReporter {
 public:
  /// Starts the clock. The options must outlive the reporter.
  explicit ProgressReporter(const SolverOptions& options) : callback_(&options.on_progress) {}

  /// The cost of a solution, in the task's objective. The result must not cost more.
  void report_cost(Cost cost) { report(cost, 0); }
  /// A lower bound on the task's objective, below kMissing. The result's must not be lower.
  void report_bound(Cost bound) { report(std::nullopt, bound); }

  /// Both in one call. A solver ends by reporting its result.
  void report(std::optional<Cost> cost, Cost bound) {
    if (!*callback_) {
      return;
    }
    const std::scoped_lock lock(mutex_);
    const bool is_cheaper = cost && (!latest_.cost || *cost < *latest_.cost);
    if (is_cheaper || bound > latest_.lower_bound) {
      latest_ = {.seconds = watch_.seconds(),
                 .cost = is_cheaper ? cost : latest_.cost,
                 .lower_bound = std::max(bound, latest_.lower_bound)};
      (*callback_)(latest_);
    }
  }

 private:
  const std::function<void(const SolverProgress&)>* callback_;
  base::Stopwatch watch_;
  std::mutex mutex_;
  SolverProgress latest_;
};

}  // namespace katspp::solvers
