// The jobs that a worker is handed at one time.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "harness/results/record.hpp"
#include "harness/runner/jobs/job_state.hpp"
#include "harness/suite/specs.hpp"

namespace katspp::runner {

struct Job {
  std::uint64_t index = 0;
  /// Positions in the batch's lists.
  int instance = 0;
  int solver = 0;
  int repetition = 0;
};

/// How jobs are measured. Workers of other releases get it as a number.
enum class Timing {
  /// As in a run: checked, and with their memory and the machine's speed.
  kRecorded,
  /// Checked and timed alone, as by a worker that knows no Timing.
  kPlain,
  /// Unchecked, and called again and again if they are quick.
  kRepeated,
};

/// Jobs of one instance are adjacent, so the instance and its bounds are built once for all.
struct Batch {
  suite::JobLimits limits;
  std::vector<suite::InstanceSpec> instances;
  std::vector<suite::SolverSpec> solvers;
  std::vector<Job> jobs;
  /// If not 0, jobs that have not begun by this JobState::now() are left out.
  double expiry = 0;
  Timing timing = Timing::kRecorded;

  /// A record that names the job, and holds no result yet.
  [[nodiscard]] Record blank_record(const Job& job) const;
  /// Whether the job is left out because its command has not asked for limits.
  [[nodiscard]] bool withholds(const Job& job) const {
    const suite::InstanceSpec& instance = instances[job.instance];
    return solvers[job.solver].takes_size(instance.n) && !solvers[job.solver].takes(instance);
  }
  /// A rough measure of a job's time, in which the smallest jobs are about 1.
  [[nodiscard]] double estimated_work(const Job& job) const;
  /// The most memory that any of the jobs is expected to need.
  [[nodiscard]] std::uint64_t estimated_bytes() const;
};

struct Outcome {
  Status status = Status::kOk;
  /// The record, as JSON. Empty if the solver does not take the instance.
  std::string line;
};

/// Receives the outcome of each job of a batch, in order.
using OutcomeSink = std::function<void(const Job&, Outcome)>;

double estimated_work(int node_count, const suite::SolverSpec& solver);

/// One line of JSON.
std::string encode_batch(const Batch& batch);
Batch decode_batch(std::string_view line);

/// What went wrong in a job: the first failed check, or else the status with any signal.
std::string fault_of(const Record& record);

/// Completes the record of a job that went wrong, or ended early, in this phase.
void mark_fault(Record& record, Phase phase);

/// The reproducer, relative to the run's folder, that all jobs of a solver with one fault share.
std::string reproducer_name(const Record& record);

}  // namespace katspp::runner
