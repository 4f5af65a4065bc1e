// What a comparison needs to know of a run, or of a Google Benchmark report.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "harness/statistics/estimates.hpp"
#include "katspp/catalog.hpp"
#include "katspp/record.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::compare {

/// The solver of every job of a Google Benchmark report.
inline constexpr const char* kBenchmarkSolver = "benchmarks";

enum class TimeMeasure {
  kCpu,
  kWall,
  /// CPU time, but wall time for external commands, which may wait or use threads.
  kAuto,
};

/// The default has no name.
inline constexpr text::EnumNames<TimeMeasure, 2> kClockNames = {"cpu", "wall"};

struct JobResult {
  std::string id;
  /// The instance's id. Empty for benchmarks, which all ran in the same span of time.
  std::string instance;
  int repetition = 0;
  /// The solver's label.
  std::string solver;
  /// Shared by labels that run much the same code, and so may slow down together. For a
  /// benchmark it is the group, such as "match/auto/*".
  std::string algorithm;
  std::string family;
  int n = 0;
  /// Empty if the status is ok. Otherwise the status and the checks that failed.
  std::vector<std::string> faults;
  std::string reason;
  /// The checks that passed, each followed by a newline.
  std::string passed;
  /// In the input's units, which a long double holds exactly enough to order.
  std::optional<long double> cost;
  std::optional<long double> bound;
  Work work;
  /// By the chosen clock.
  double seconds = 0;
  double wall_seconds = 0;
  /// What the calibration workload took at about the same time, or 0.
  double calibration_seconds = 0;
  std::uint64_t peak_bytes = 0;
  /// Seconds, and costs in the input's units.
  std::vector<std::pair<double, double>> improvements;
  bool cut_short = false;
  /// For a benchmark: the logarithms of its repetitions' seconds.
  std::optional<statistics::Summary> repeated;
  /// For a solution of the fewest paths their number, and otherwise 0. Costs and bounds compare
  /// only where it is the same.
  int paths = 0;
  std::optional<int> least_k;

  /// Its cost, bound, work and time mean the same in every run.
  [[nodiscard]] bool ran_its_course() const { return faults.empty() && !cut_short; }
};

/// Both solve a problem of the fewest paths, and their numbers decide which is better.
inline bool differ_in_paths(const JobResult& one, const JobResult& other) {
  return one.paths > 0 && other.paths > 0 && one.paths != other.paths;
}

/// `catalog` tells built-in solvers from external commands.
JobResult result_of(const Record& record, const Catalog& catalog, TimeMeasure measure);

struct Machine {
  /// Empty if it could not be told.
  std::string cpu;
  /// 0 if it could not be told.
  double megahertz = 0;
};

class ResultSet {
 public:
  /// Reads a run's folder, a .jsonl file of records, or Google Benchmark's JSON. Throws InputError.
  static ResultSet read(const std::string& path, const Catalog& catalog,
                        TimeMeasure measure = TimeMeasure::kAuto);

  /// The jobs of the solver with this label, or of this matcher, under ids that pair them with
  /// those of any other. Throws InputError if there are none.
  [[nodiscard]] ResultSet of_solver(const std::string& name) const;

  /// A repeated id gets a number, so that repeats pair up in order.
  void add(JobResult job);
  [[nodiscard]] const std::vector<JobResult>& jobs() const { return jobs_; }
  /// Null if there is none.
  [[nodiscard]] const JobResult* find(const std::string& id) const;

  std::string source;
  /// ISO 8601, or empty.
  std::string started;
  std::string commit;
  std::optional<std::uint64_t> seed;
  bool complete = true;
  /// Nothing for bare records, which do not speak of one.
  std::optional<Machine> machine;
  /// The compiler and its flags.
  std::string build;
  /// Other facts that bear on times, by name.
  std::map<std::string, std::string> setting;

 private:
  std::vector<JobResult> jobs_;
  std::unordered_map<std::string, std::size_t> places_;
};

/// Why the sets' times cannot be compared, if they cannot.
std::optional<std::string> machine_difference(const ResultSet& base, const ResultSet& next);

/// Throws InputError unless the file is Google Benchmark's JSON.
ResultSet read_benchmark_json(const std::string& path, TimeMeasure measure);

}  // namespace katspp::compare
