// One instance, built once, with all that its jobs share.
#pragma once

#include <memory>

#include "harness/runner/workbench.hpp"
#include "harness/suite/build_instance.hpp"

namespace katspp {

class Contest {
 public:
  virtual ~Contest() = default;

  /// Fills in what only the built instance can tell.
  virtual void describe(RecordedInstance& instance) const = 0;
  [[nodiscard]] virtual bool admits(const SolverSpec& entrant) const = 0;
  /// Solves and checks, and fills in the record's results. Throws JobFault.
  virtual void run(const SolverSpec& entrant, Record& record) = 0;
};

/// Solvers route the instance.
std::unique_ptr<Contest> routing_contest(const InstanceSpec& spec, const JobLimits& limits,
                                         Workbench& bench);

/// Matchers solve its matrix, or the covers that Algorithm 1 poses on it.
std::unique_ptr<Contest> matching_contest(const InstanceSpec& spec, const JobLimits& limits,
                                          Workbench& bench);

}  // namespace katspp
