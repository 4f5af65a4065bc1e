// A suite's jobs as a stream of batches, in memory that does not grow with their number.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "harness/results/run_info.hpp"
#include "harness/runner/jobs/batch.hpp"
#include "harness/suite/suite.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {

/// For a suite whose jobs were all left out.
InputError no_job_taken(const suite::Suite& suite, bool has_withheld_jobs);

/// Jobs are numbered through groups, then instances, then repetitions, then solvers.
class Plan {
 public:
  /// The suite must outlive the plan. Throws InputError if it yields no job.
  Plan(const suite::Suite& suite, results::Shard shard, int workers);

  /// Leaves out a job that is already recorded. Call it before next_batch().
  void skip(std::uint64_t index);

  /// Of the shard's jobs that are not skipped.
  [[nodiscard]] double work() const { return work_; }

  std::optional<Batch> next_batch();

 private:
  struct GroupPlan {
    std::uint64_t first_job = 0;
    std::uint64_t jobs_per_instance = 0;
    double work_per_instance = 0;
    /// The shard's instances are the copies in [first_copy, end_copy).
    std::uint64_t first_copy = 0;
    std::uint64_t end_copy = 0;
  };

  void choose_shard(results::Shard shard);
  /// Adds the next jobs of the current group, and returns their work.
  double fill(Batch& batch);

  const suite::Suite* suite_;
  std::vector<GroupPlan> groups_;
  std::vector<bool> skipped_;
  double work_ = 0;
  double batch_work_ = 0;
  /// With few instances, their jobs are dealt out one by one to keep all workers busy.
  bool splits_instances_ = false;
  std::size_t group_ = 0;
  std::uint64_t next_job_ = 0;
};

}  // namespace katspp::runner
