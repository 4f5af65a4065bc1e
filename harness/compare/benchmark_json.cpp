// Google Benchmark's JSON as a set of results: a benchmark is a job, and a family of its own.
#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/compare/result_set.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"

namespace katspp::compare {
namespace {

/// Google Benchmark writes NaN and Infinity bare, which JSON does not allow.
std::string with_nulls_for_non_numbers(std::string_view text) {
  std::string json;
  bool in_string = false;
  while (!text.empty()) {
    const std::size_t length = in_string && text.front() == '\\' ? 2 : 1;
    in_string = in_string != (text.front() == '"');
    std::string_view token = text.substr(0, length);
    std::string_view replacement = token;
    for (const std::string_view word : {"NaN", "-NaN", "Infinity", "-Infinity"}) {
      if (!in_string && text.starts_with(word)) {
        token = word;
        replacement = "null";
      }
    }
    json += replacement;
    text.remove_prefix(token.size());
  }
  return json;
}

/// The member `key`, or `fallback` if it is absent or null.
template <typename Value>
Value report_member(const nlohmann::json& object, const char* key, Value fallback) {
  if (!object.contains(key) || object.at(key).is_null()) {
    return fallback;
  }
  const nlohmann::json& member = object.at(key);
  if (const nlohmann::json model = fallback;
      std::string_view(member.type_name()) != model.type_name()) {
    throw InputError(
        fmt::format("\"{}\" is of type {}, not {}", key, member.type_name(), model.type_name()));
  }
  return member.get<Value>();
}

std::string report_text(const nlohmann::json& object, const char* key, std::string fallback = {}) {
  return report_member(object, key, std::move(fallback));
}

/// Benchmarks whose names begin so time the calibration workload, and are not judged themselves.
constexpr std::string_view kCalibrationPrefix = "calibration/";

/// A name's first part, or its first two if it has four: "match/auto/*" for match/auto/line/100.
std::string group_of(const std::string& name) {
  const std::size_t first = name.find('/');
  const std::size_t end = std::ranges::count(name, '/') >= 3 ? name.find('/', first + 1) : first;
  return name.substr(0, end) + "/*";
}

/// The rows of one benchmark.
class BenchmarkRows {
 public:
  void add(const nlohmann::json& row, const std::string& name, TimeMeasure measure) {
    if (report_member(row, "error_occurred", false)) {
      fault_ = "error";
      reason_ = report_text(row, "error_message", fault_);
    } else if (report_member(row, "skipped", false)) {
      fault_ = "skipped";
      reason_ = "skipped: " + report_text(row, "skip_message", "no reason is given");
    } else if (report_text(row, "run_type") == "aggregate") {
      aggregates_[report_text(row, "aggregate_name")] = seconds_in(row, name, measure);
      repetitions_ = report_member(row, "repetitions", 1);
    } else if (const double seconds = seconds_in(row, name, measure); seconds > 0) {
      logs_.push_back(std::log(seconds));
    }
  }

  /// A fit of complexity has the name of a family of benchmarks, and is none itself.
  [[nodiscard]] bool is_complexity_fit() const { return aggregates_.contains("BigO"); }

  [[nodiscard]] JobResult result(const std::string& name) const {
    JobResult job{.id = name,
                  .solver = kBenchmarkSolver,
                  .algorithm = group_of(name),
                  .family = name,
                  .reason = reason_};
    const double mean = aggregate("mean");
    if (!fault_.empty()) {
      job.faults = {fault_};
    } else if (!logs_.empty()) {
      job.repeated = statistics::summary_of(logs_);
    } else if (mean > 0 && aggregates_.contains("stddev")) {
      job.repeated = {std::log(mean), aggregate("stddev") / mean,
                      static_cast<std::size_t>(std::max(repetitions_, 1))};
    } else if (const double centre = mean > 0 ? mean : aggregate("median"); centre > 0) {
      job.repeated = {std::log(centre), 0, 1};
    } else {
      job.faults = {"untimed"};
      job.reason = "the report holds no time for it";
    }
    // A disturbance only adds time, so the quickest repetition varies least from run to run.
    if (job.repeated) {
      job.seconds = std::exp(logs_.empty() ? job.repeated->mean : std::ranges::min(logs_));
    }
    return job;
  }

 private:
  [[nodiscard]] double aggregate(const std::string& name) const {
    return aggregates_.contains(name) ? aggregates_.at(name) : 0;
  }

  static double seconds_in(const nlohmann::json& row, const std::string& name,
                           TimeMeasure measure) {
    static const std::map<std::string, double> units = {
        {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
    const std::string unit = report_text(row, "time_unit", "ns");
    if (!units.contains(unit)) {
      throw InputError(fmt::format("{} has the unknown time unit '{}'", name, unit));
    }
    const bool asks_for_wall = name.find("/real_time") != std::string::npos ||
                               name.find("/manual_time") != std::string::npos;
    const bool wall = measure == TimeMeasure::kAuto ? asks_for_wall : measure == TimeMeasure::kWall;
    return report_member(row, wall ? "real_time" : "cpu_time", 0.0) * units.at(unit);
  }

  std::string fault_;
  std::string reason_;
  /// Of each repetition's seconds.
  std::vector<double> logs_;
  /// In seconds, by name. They stand in for the repetitions where those are left out.
  std::map<std::string, double> aggregates_;
  int repetitions_ = 1;
};

void take_benchmark_context(const nlohmann::json& context, ResultSet& results) {
  results.started = report_text(context, "date");
  results.setting = {{"host", report_text(context, "host_name")},
                     {"vector target", report_text(context, "vector_target")}};
  results.build = report_text(context, "build");
  if (context.empty()) {
    return;
  }
  Machine& machine = results.machine.emplace();
  machine.megahertz = report_member(context, "mhz_per_cpu", 0.0);
  if (const int cpus = report_member(context, "num_cpus", 0); cpus > 0) {
    machine.cpu = fmt::format("{} CPUs, caches", cpus);
    for (const nlohmann::json& cache : report_member(context, "caches", nlohmann::json::array())) {
      machine.cpu += fmt::format(" {}K", report_member(cache, "size", std::int64_t{0}) / 1024);
    }
  }
}

/// A few repetitions can all fall into busy spells of the machine, and so agree by chance. No
/// benchmark is therefore believed steadier than the typical one.
void raise_deviations_to_typical(std::vector<JobResult>& jobs) {
  std::vector<statistics::Summary*> summaries;
  std::vector<double> deviations;
  for (JobResult& job : jobs) {
    if (job.repeated && job.repeated->count > 1) {
      summaries.push_back(&*job.repeated);
      deviations.push_back(job.repeated->deviation);
    }
  }
  const double typical = deviations.empty() ? 0 : statistics::median_of(std::move(deviations));
  for (statistics::Summary* summary : summaries) {
    summary->deviation = std::max(summary->deviation, typical);
  }
}

ResultSet benchmark_results(const nlohmann::json& report, TimeMeasure measure) {
  if (!report.contains("benchmarks")) {
    throw InputError(report.is_discarded() ? "it is not valid JSON" : "it has no \"benchmarks\"");
  }
  std::map<std::string, BenchmarkRows> benchmarks;
  for (const nlohmann::json& row : report_member(report, "benchmarks", nlohmann::json::array())) {
    const std::string name = report_text(row, "run_name", report_text(row, "name"));
    if (name.empty()) {
      throw InputError("a benchmark has no \"name\"");
    }
    benchmarks[name].add(row, name, measure);
  }
  ResultSet results;
  take_benchmark_context(report_member(report, "context", nlohmann::json::object()), results);
  std::vector<JobResult> jobs;
  std::vector<double> calibrations;
  for (const auto& [name, rows] : benchmarks) {
    JobResult job = rows.result(name);
    if (name.starts_with(kCalibrationPrefix) && job.repeated) {
      calibrations.push_back(std::log(job.seconds));
    } else if (!rows.is_complexity_fit()) {
      jobs.push_back(std::move(job));
    }
  }
  raise_deviations_to_typical(jobs);
  const double calibration =
      calibrations.empty() ? 0 : std::exp(statistics::summary_of(calibrations).mean);
  for (JobResult& job : jobs) {
    job.calibration_seconds = calibration;
    results.add(std::move(job));
  }
  return results;
}

}  // namespace

ResultSet read_benchmark_json(const std::string& path, TimeMeasure measure) {
  const std::string text = with_nulls_for_non_numbers(base::read_file(path));
  try {
    ResultSet results = benchmark_results(nlohmann::json::parse(text, nullptr, false), measure);
    results.source = path;
    return results;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{} is not a run's folder, a .jsonl file or Google Benchmark's JSON: {}", path,
                    error.what()));
  }
}

}  // namespace katspp::compare
