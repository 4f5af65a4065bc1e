// Decides one job's open claims by what the other jobs on its instance have proved.
//
// A checked solution bounds OPT from above, and a verified proof from below. Records pass straight
// through, except that from an instance's first open claim on they wait for its last job. Verdicts
// therefore do not depend on the workers, on the shards, or on where a run was resumed.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "harness/runner/jobs/batch.hpp"

namespace katspp::runner {

using Delivery = std::function<void(const Batch&, const Job&, Outcome)>;

/// The best bounds among the latest instance's records.
class SharedBounds {
 public:
  /// Records come in the suite's order.
  void note(const Record& record);

  /// For a record that has been noted: decides what it can, and marks the record as failed if a
  /// claim is refuted.
  void settle(Record& record) const;

  /// The cost of the best solution, if the instance has a given k.
  [[nodiscard]] std::optional<Cost> upper() const;

 private:
  struct Best {
    OptimumBounds bounds;
    /// The label of the job behind the upper bound.
    std::string solver;
  };

  /// What the record's claims are about. Any solution refutes that there is none.
  [[nodiscard]] Best best_for(const Record& record) const;
  void settle_path_count(const Record& record, CheckResult& check) const;

  std::string instance_id_;
  /// By results::bounded_path_count().
  std::map<int, Best> best_;
};

class ClaimSettler {
 public:
  /// `earlier` has noted the records of the run that is being resumed.
  ClaimSettler(Delivery deliver, SharedBounds earlier)
      : deliver_(std::move(deliver)), shared_(std::move(earlier)) {}

  /// Outcomes come, and are delivered, in the order of the jobs.
  void add(const Batch& batch, const Job& job, Outcome outcome);

  /// Delivers all that waits. Call it after the last job.
  void flush();

 private:
  struct Waiting {
    /// Of this job alone.
    Batch batch;
    Outcome outcome;
  };

  Delivery deliver_;
  SharedBounds shared_;
  std::vector<Waiting> waiting_;
};

}  // namespace katspp::runner
