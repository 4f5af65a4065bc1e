// One job's result: a line of records.jsonl.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generators/families.hpp"
#include "harness/checks/verdict.hpp"
#include "katspp/work.hpp"

namespace katspp {

enum class Status { kOk, kFailed, kCrash, kTimeout, kMemory, kError };

std::string_view name_of(Status status);
std::string_view name_of(Verdict verdict);

/// The solver's name in a job that poses assignment problems to a matcher.
inline constexpr std::string_view kMatchJob = "match";

struct RecordedInstance {
  std::string id;
  /// A generator's name, or "file". Covers posed to a matcher add "/covers".
  std::string family;
  int n = 0;
  int k = 0;
  /// Costs in a Record are in stored units; in the file they are divided by 10^decimals.
  int decimals = 0;
  /// "sum", "makespan", or empty for an assignment problem.
  std::string objective;
  /// The values of the suite's axes.
  Parameters parameters;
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
  std::vector<CheckResult> checks;
  Work work;
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::optional<double> seconds_to_best;
  std::uint64_t peak_bytes = 0;
  /// Why there is no solution, or what went wrong.
  std::string message;
  /// The signal that ended the job, as "SIGSEGV".
  std::string signal;
  /// The end of the job's standard error, if it went wrong.
  std::string standard_error;
  /// The file for `katspp replay`, relative to the run's folder. Repeats of a fault share one.
  std::string reproducer;

  /// The better of the solver's bound and the reference's.
  [[nodiscard]] Cost best_bound() const;
};

/// One line of JSON, without the newline.
std::string to_json_line(const Record& record);

/// Throws InputError if the line is no record.
Record parse_record(std::string_view line);

/// Calls `visit` with each record of a records.jsonl and its line, in constant memory. A last line
/// without a newline is torn, and skipped. Throws InputError with the file and line otherwise.
void for_each_record(const std::string& path,
                     const std::function<void(const Record&, std::string_view line)>& visit);

}  // namespace katspp
