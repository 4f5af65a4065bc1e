// Runs jobs in this process: builds the instance, solves, checks, and records.
#pragma once

#include "harness/runner/contest.hpp"
#include "harness/runner/runner.hpp"

namespace katspp {

/// An instance of up to this many nodes is kept after its batch, in case more of its jobs follow.
inline constexpr int kLargestKeptInstance = 2000;

class Executor {
 public:
  explicit Executor(Workbench bench) : bench_(std::move(bench)) {}

  void run(const Batch& batch, const OutcomeSink& sink);

 private:
  /// False if the job is left out, as when the solver does not take the instance.
  bool run_job(const Batch& batch, const Job& job, Record& record);
  Contest& contest_for(const InstanceSpec& spec, const JobLimits& limits);

  Workbench bench_;
  std::unique_ptr<Contest> contest_;
  std::string contest_id_;
};

}  // namespace katspp
