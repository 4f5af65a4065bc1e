// A whole run: from a suite to a folder of records, reproducers and reports.
#pragma once

#include <iosfwd>
#include <string>

#include "harness/results/run_info.hpp"
#include "harness/suite/suite.hpp"

namespace katspp::runner {

/// What `run` and `stress` have in common.
struct RunSettings {
  std::string folder;
  int workers = 1;
  bool isolated = true;
  /// For shrinking all failures together.
  double shrink_seconds = 30;
};

/// The description of a run that starts now.
results::RunInfo new_run_info(const suite::Suite& suite, results::Shard shard, int workers);

/// Runs the jobs of `shard`, or if `resume` those that the folder does not hold yet. Prints the
/// closing table to `out`, and returns the exit code.
int run_suite(const suite::Suite& suite, results::Shard shard, bool resume,
              const RunSettings& settings, const Catalog& catalog, std::ostream& out,
              std::ostream& err);

}  // namespace katspp::runner
