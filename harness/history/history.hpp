// Many runs as series over time: time, memory, cost, work and failures, for each solver on each
// family.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "katspp/catalog.hpp"

namespace katspp::history {

/// A night's Google Benchmark report, in its run's folder.
inline constexpr const char* kBenchmarksFile = "benchmarks.json";

struct HistoryRun {
  std::string folder;
  std::string started;
  std::string commit;
  std::string machine;
  /// How much slower the machine was than in the run before, as a logarithm: during the suite, and
  /// during the benchmarks. 0 where it was not measured.
  double suite_drift = 0;
  double benchmark_drift = 0;
};

struct Step {
  /// The first of the series' values at the new level.
  std::size_t place = 0;
  double before = 0;
  double after = 0;
};

struct HistorySeries {
  std::string solver;
  std::string family;
  /// "time", "memory", "cost", "paths" (where the fewest are asked for), "work" or "failures".
  std::string measure;
  /// Which runs have a value, in rising order.
  std::vector<std::size_t> runs;
  /// The total over the jobs at first, or their largest memory. It then moves only as jobs move
  /// that were seen before, so editing the suite is no step.
  std::vector<double> values;
  std::vector<Step> steps;
  /// The runs whose times `compare` finds slower or faster than those of the run before.
  std::set<std::size_t> confirmed_runs;
};

struct History {
  /// The oldest first.
  std::vector<HistoryRun> runs;
  std::vector<HistorySeries> series;
  /// What was left out or is incomplete, and why.
  std::vector<std::string> notes;
};

/// Each folder is a run, or holds runs. `threshold` is the least step in time, as a fraction; in
/// cost, work and failures every change is a step. A run that cannot be read is left out with a
/// note. Throws InputError if none can.
History read_history(const std::vector<std::string>& folders, const Catalog& catalog,
                     double threshold);

/// Finds the steps of the series of times. With many solvers or benchmarks, what they all share is
/// taken out of each. It becomes a series of its own, which steps unless the machine did.
void find_time_steps(History& history, double threshold);

std::string history_text(const History& history);
std::string history_json(const History& history);
std::string history_page(const History& history);

}  // namespace katspp::history
