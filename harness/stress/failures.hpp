// A run's failures/ folder: for each solver and fault, NAME.json and NAME.original.json.
#pragma once

#include <iosfwd>
#include <string>

#include "harness/runner/run_suite.hpp"
#include "harness/runner/runner.hpp"

namespace katspp {

/// Saves the job if it went wrong in a way that the run has not seen yet. Call it before recording
/// the job, so that no record names a reproducer that does not exist.
void save_failure(const std::string& run_folder, const Batch& batch, const Job& job,
                  const Outcome& outcome);

/// Shrinks each reproducer that is not shrunk yet, all within settings.shrink_seconds.
void shrink_failures(const RunSettings& settings, const Catalog& catalog, std::ostream& err);

}  // namespace katspp
