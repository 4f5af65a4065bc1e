// One job's result: a line of records.jsonl.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/generate.hpp"
#include "katspp/verdict.hpp"
#include "katspp/work.hpp"

namespace katspp {

enum class Status { kOk, kFailed, kCrash, kTimeout, kMemory, kError };

/// As records.jsonl spells it.
std::string_view name_of(Status status);

struct RecordedInstance {
  std::string id;
  /// A generator's name, or "file". Covers posed to a matcher add "/covers".
  std::string family;
  int n = 0;
  /// 0 for the fewest paths.
  int k = 0;
  /// Costs in a Record are in stored units; in the file they are divided by 10^decimals.
  int decimals = 0;
  /// "sum", "makespan", or empty for an assignment problem.
  std::string objective;
  /// The values of the suite's axes.
  Parameters parameters;
  /// The problem asks for the fewest paths. A record's bounds and claims are then for as many paths
  /// as its solution has.
  bool fewest = false;
};

struct RecordedSolver {
  std::string name;
  /// The name with the options that the suite set: "bicriteria b=1 matcher=jv".
  std::string label;
  /// Empty if the suite set none.
  std::string matcher;
};

/// What the harness knew of the optimum without the job's help.
struct RecordedReference {
  std::string source;
  Cost lower = 0;
  std::optional<Cost> upper;
  /// The value of LP (1), in stored units.
  std::optional<double> lp;
  /// OPT / LP, where both are known and LP is positive.
  std::optional<double> integrality_gap;
  /// It is proved that there is no solution.
  bool infeasible = false;
};

/// lower ≤ OPT ≤ upper. A lower bound of kMissing proves that there is no solution.
struct OptimumBounds {
  Cost lower = 0;
  std::optional<Cost> upper;

  bool operator==(const OptimumBounds&) const = default;
};

/// A search had a solution of this cost, this long after its start.
struct Improvement {
  double seconds = 0;
  Cost cost = 0;

  bool operator==(const Improvement&) const = default;
};

struct Record {
  /// Stable across runs and machines: the instance's id, the solver's label, and the repetition.
  std::string id;
  /// The job's place in the whole suite. Places rise through a run's file, and may have gaps.
  std::uint64_t index = 0;
  int repetition = 0;
  RecordedInstance instance;
  RecordedSolver solver;
  Status status = Status::kOk;
  /// Absent if there is no solution.
  std::optional<Cost> cost;
  /// The solver's own bound.
  std::optional<Cost> lower_bound;
  std::optional<double> guarantee;
  int paths = 0;
  /// A time limit ended the solver, so its cost, bound and work are not deterministic.
  bool cut_short = false;
  std::optional<RecordedReference> reference;
  /// Present if the job's checked solution or proofs improve on the reference.
  std::optional<OptimumBounds> proved;
  std::vector<CheckResult> checks;
  Work work;
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::optional<double> seconds_to_best;
  /// The resident memory of a worker that has run nothing else, or that of a command.
  std::uint64_t peak_bytes = 0;
  /// Why there is no solution, or what went wrong.
  std::string message;
  /// Where a job ended that was not checked to its end: "instance", "reference", "solve", "command"
  /// or "check".
  std::string phase;
  /// The signal that ended the job, as "SIGSEGV".
  std::string signal;
  /// The end of the job's standard error, if it went wrong.
  std::string standard_error;
  /// The file for `katspp replay`, relative to the run's folder. Repeats of a fault share one.
  std::string reproducer;
  /// In the order of time, and thinned out. Only the final solution is checked.
  std::vector<Improvement> improvements = {};
  /// What a fixed workload took around the time of the job, or 0: the machine's speed.
  double calibration_seconds = 0;
  /// For the fewest paths: the solver's claim that no solution has fewer.
  std::optional<int> least_k = {};

  /// The better of the solver's bound and the reference's.
  [[nodiscard]] Cost best_bound() const;
};

/// The records in a run's folder, in the suite's order. Throws InputError with the file and line.
std::vector<Record> read_records(const std::string& folder);

}  // namespace katspp
