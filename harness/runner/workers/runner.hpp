// Something that runs batches of jobs: this process, or a worker process.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "harness/runner/jobs/batch.hpp"

namespace katspp::runner {

class Runner {
 public:
  virtual ~Runner() = default;
  /// Throws Unfinished after an interrupt, or if jobs cannot be run at all.
  virtual void run(const Batch& batch, const OutcomeSink& sink) = 0;
};

/// If `isolated`, jobs run in a long-lived worker process. A crash, a hang or too much memory
/// becomes that job's record, and the worker is replaced. Otherwise they run in the calling thread,
/// where a debugger can follow them and only commands have limits. The worker is this program,
/// unless another is named.
std::unique_ptr<Runner> make_runner(const Catalog& catalog, bool isolated,
                                    const std::string& worker_program = {});

using RunnerFactory = std::function<std::unique_ptr<Runner>()>;

/// The record of one job, or nothing if the solver does not take the instance.
std::optional<Record> run_one(Runner& runner, const suite::InstanceSpec& instance,
                              const suite::SolverSpec& solver, const suite::JobLimits& limits);

}  // namespace katspp::runner
