// Two programs on one suite, taking turns on short shards and on one CPU, so that both meet the
// same drift. Each round starts fresh processes, and is one independent sample of each series.
#pragma once

#include <string>
#include <vector>

#include "harness/compare/comparison.hpp"

namespace katspp::compare {

struct InterleavingPlan {
  std::string old_program;
  std::string new_program;
  /// What follows "run": the suite, and options that both programs get.
  std::vector<std::string> run_arguments;
  /// No round starts later, once the whole suite has run.
  double seconds = 45;
  double threshold = TimeTolerance().threshold;
  TimeMeasure measure = TimeMeasure::kAuto;
};

/// Runs rounds until every series is decided or the time is up. Throws if a program cannot finish
/// a run.
Comparison compare_interleaved(const InterleavingPlan& plan, const Catalog& catalog);

/// As verdict_of, but with no drift to fear, a series is also slower if its estimate passes the
/// threshold and its interval excludes no change.
TimeVerdict final_verdict_of(const TimeChange& change, double threshold);

}  // namespace katspp::compare
