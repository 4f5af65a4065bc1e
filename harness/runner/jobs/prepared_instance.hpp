// One instance, built once, with all that its jobs share.
#pragma once

#include <memory>

#include "harness/runner/jobs/job_meter.hpp"
#include "harness/suite/build_instance.hpp"

namespace katspp::runner {

class PreparedInstance {
 public:
  virtual ~PreparedInstance() = default;

  /// Fills in what only the built instance can tell.
  virtual void describe(RecordedInstance& instance) const = 0;
  [[nodiscard]] virtual bool admits(const suite::SolverSpec& solver_spec) const = 0;
  /// Solves and checks, and fills in the record's results. Throws JobFault.
  virtual void run(const suite::SolverSpec& solver_spec, Record& record) = 0;
};

/// Solvers route the instance.
std::unique_ptr<PreparedInstance> prepare_for_solvers(const suite::InstanceSpec& spec,
                                                      const suite::JobLimits& limits,
                                                      JobMeter& meter);

/// Matchers solve its matrix, or the covers that Algorithm 1 poses on it.
std::unique_ptr<PreparedInstance> prepare_for_matchers(const suite::InstanceSpec& spec,
                                                       const suite::JobLimits& limits,
                                                       JobMeter& meter);

}  // namespace katspp::runner
