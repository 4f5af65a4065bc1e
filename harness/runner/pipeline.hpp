// The oneTBB pipeline: draw batches in order, run them in parallel, deliver outcomes in order.
#pragma once

#include <functional>
#include <optional>

#include "harness/runner/shared_bounds.hpp"
#include "harness/runner/workers/runner.hpp"

namespace katspp::runner {

inline constexpr int kMaxWorkers = 256;

struct Pipeline {
  int workers = 1;
  bool isolated = true;
  /// Called by one thread at a time, until it returns nothing.
  std::function<std::optional<Batch>()> next_batch;
  /// Called as soon as a job ends, by one thread at a time.
  std::function<void(const Batch&, const Job&, const Outcome&)> on_finished;
  /// Called in the order of the jobs, as soon as all earlier ones are delivered. Open claims are
  /// first settled by the other jobs on their instance. The number of outcomes that wait is
  /// bounded.
  Delivery deliver;
  /// Has noted the records that a resumed run already holds.
  SharedBounds earlier_bounds;
  /// For worker processes. Empty means this program.
  std::string worker_program;
};

/// Throws the first error of any stage, or Unfinished after an interrupt. No worker outlives it.
void run_pipeline(const Pipeline& pipeline, const Catalog& catalog);

}  // namespace katspp::runner
