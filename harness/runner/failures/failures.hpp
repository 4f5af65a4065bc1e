// A run's failures/ folder: for each solver and fault, NAME.json and NAME.original.json.
#pragma once

#include <iosfwd>
#include <string>

#include "harness/runner/workers/runner.hpp"

namespace katspp::runner {

/// Saves the job if it went wrong in a way that the run has not seen yet. Call it before recording
/// the job, so that no record names a reproducer that does not exist.
void save_failure(const std::string& run_folder, const Batch& batch, const Job& job,
                  const Outcome& outcome);

/// Shrinks each reproducer that is not shrunk yet, all within `seconds`. A file that cannot be read
/// gets a notice, so that it does not cost the run its reports.
void shrink_failures(const std::string& run_folder, double seconds, const RunnerFactory& new_runner,
                     std::ostream& err);

}  // namespace katspp::runner
