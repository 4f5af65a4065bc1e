#include "harness/runner/jobs/executor.hpp"

#include <algorithm>

#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {

void Executor::run(const Batch& batch, const OutcomeSink& sink) {
  meter_.set_timing(batch.timing);
  for (const Job& job : batch.jobs) {
    system::stop_if_interrupted();
    Record record = batch.blank_record(job);
    if (!run_job(batch, job, record)) {
      sink(job, {});
      continue;
    }
    if (record.status == Status::kOk) {
      record.standard_error.clear();
    }
    sink(job, {record.status, results::to_json_line(record)});
  }
  const suite::InstanceSpec& last = batch.instances.back();
  if (last.n > kLargestKeptInstance || !last.document.empty()) {
    prepared_.reset();
  }
  meter_.state().enter(Phase::kIdle);
}

bool Executor::run_job(const Batch& batch, const Job& job, Record& record) {
  const auto end_with = [&](Status status, std::string message, Phase phase) {
    record.status = status;
    record.message = std::move(message);
    mark_fault(record, phase);
  };
  if (!batch.solvers[job.solver].takes_size(batch.instances[job.instance].n) ||
      (batch.expiry > 0 && JobState::now() > batch.expiry)) {
    return false;
  }
  meter_.state().enter(Phase::kBuildingInstance);
  try {
    PreparedInstance& prepared = prepared_for(batch.instances[job.instance], batch.limits);
    prepared.describe(record.instance);
    meter_.state().k = record.instance.k;
    // A refusal is the solver's own code, so its faults are not the instance's.
    meter_.state().enter(Phase::kChecking);
    if (!prepared.admits(batch.solvers[job.solver])) {
      return false;
    }
    prepared.run(batch.solvers[job.solver], record);
    if (std::ranges::count(record.checks, Verdict::kFail, &CheckResult::verdict) > 0) {
      record.status = Status::kFailed;
      mark_fault(record, Phase::kChecking);
    }
  } catch (const JobFault& fault) {
    end_with(fault.status, fault.message,
             batch.solvers[job.solver].command.empty() ? Phase::kSolving : Phase::kRunningCommand);
  } catch (const Unfinished&) {
    throw;  // A full disk or an interrupt is no fault of the job.
  } catch (const std::bad_alloc&) {
    end_with(Status::kMemory, "the harness ran out of memory for this instance",
             meter_.state().phase);
  } catch (const std::exception& error) {
    end_with(Status::kError, error.what(), meter_.state().phase);
  }
  return true;
}

PreparedInstance& Executor::prepared_for(const suite::InstanceSpec& spec,
                                         const suite::JobLimits& limits) {
  if (!prepared_ || prepared_id_ != spec.id) {
    prepared_.reset();
    prepared_ = (spec.pose == suite::Pose::kRoutes ? prepare_for_solvers : prepare_for_matchers)(
        spec, limits, meter_);
    prepared_id_ = spec.id;
  }
  return *prepared_;
}

}  // namespace katspp::runner
