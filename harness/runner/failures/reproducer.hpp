// A failing job as one file: an instance that `solve` reads, with a "replay" member added.
#pragma once

#include <optional>
#include <string>

#include "harness/runner/workers/runner.hpp"
#include "harness/suite/build_instance.hpp"

namespace katspp::runner {

struct Reproducer {
  suite::BuiltInstance built;
  suite::Pose pose = suite::Pose::kRoutes;
  std::uint64_t seed = 0;
  suite::SolverSpec solver;
  suite::JobLimits limits;
  /// The id of the job that first showed the fault.
  std::string job;
  /// As fault_of() names it.
  std::string fault;
  bool shrunk = false;
};

/// Creates the folder if need be.
void write_reproducer(const std::string& path, const Reproducer& reproducer);

/// Throws InputError with the line and the cause if the file is no reproducer.
Reproducer read_reproducer(const std::string& path);

/// Runs the job again. Nothing if the solver does not take the instance.
std::optional<Record> replay(const Reproducer& reproducer, Runner& runner);

/// Whether the record shows the reproducer's fault, perhaps among others.
bool shows_fault(const Record& record, const Reproducer& reproducer);

}  // namespace katspp::runner
