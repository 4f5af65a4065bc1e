// Runs jobs in this process: builds the instance, solves, checks, and records.
#pragma once

#include "harness/runner/jobs/batch.hpp"
#include "harness/runner/jobs/prepared_instance.hpp"

namespace katspp::runner {

/// An instance of up to this many nodes is kept after its batch, in case more of its jobs follow.
inline constexpr int kLargestKeptInstance = 2000;

class Executor {
 public:
  explicit Executor(JobMeter meter) : meter_(std::move(meter)) {}

  void run(const Batch& batch, const OutcomeSink& sink);

 private:
  /// False if the job is left out, as when the solver does not take the instance.
  bool run_job(const Batch& batch, const Job& job, Record& record);
  PreparedInstance& prepared_for(const suite::InstanceSpec& spec, const suite::JobLimits& limits);

  JobMeter meter_;
  std::unique_ptr<PreparedInstance> prepared_;
  std::string prepared_id_;
};

}  // namespace katspp::runner
