// Google Benchmark's JSON as a set of results: a benchmark is a family, and a repetition a job.
#include <fmt/core.h>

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

std::string benchmark_name(const nlohmann::json& row) {
  return row.at(row.contains("run_name") ? "run_name" : "name");
}

bool is_aggregate_row(const nlohmann::json& row) {
  return row.value("run_type", "iteration") == "aggregate";
}

double benchmark_seconds(const nlohmann::json& row, const std::string& name, TimeMeasure measure) {
  static const std::map<std::string, double> units = {
      {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
  const std::string unit = row.value("time_unit", "ns");
  if (!units.contains(unit)) {
    throw InputError(fmt::format("{} has the unknown time unit '{}'", name, unit));
  }
  const bool asks_for_wall = name.find("/real_time") != std::string::npos ||
                             name.find("/manual_time") != std::string::npos;
  const bool wall = measure == TimeMeasure::kAuto ? asks_for_wall : measure == TimeMeasure::kWall;
  const nlohmann::json& time = row.at(wall ? "real_time" : "cpu_time");
  return time.is_null() ? 0 : time.get<double>() * units.at(unit);
}

void add_benchmark_row(const nlohmann::json& row, TimeMeasure measure, ResultSet& results) {
  const std::string name = benchmark_name(row);
  JobResult job{.id = name,
                .solver = kBenchmarkSolver,
                .family = name,
                .is_extra_sample = results.find(name) != nullptr};
  if (row.value("error_occurred", false)) {
    job.faults = {"error"};
    job.reason = row.value("error_message", "error");
  } else {
    job.seconds = benchmark_seconds(row, name, measure);
  }
  results.add(std::move(job));
}

void take_benchmark_context(const nlohmann::json& context, ResultSet& results) {
  results.started = context.value("date", "");
  results.machine = fmt::format("{} CPUs, caches", context.value("num_cpus", 0));
  for (const nlohmann::json& cache : context.value("caches", nlohmann::json::array())) {
    results.machine += fmt::format(" {}K", cache.value("size", std::int64_t{0}) / 1024);
  }
  results.setting = {{"host", context.value("host_name", "")}};
}

ResultSet benchmark_results(const nlohmann::json& report, TimeMeasure measure) {
  if (!report.contains("benchmarks")) {
    throw InputError("it has no \"benchmarks\"");
  }
  ResultSet results;
  take_benchmark_context(report.value("context", nlohmann::json::object()), results);
  for (const nlohmann::json& row : report.at("benchmarks")) {
    // The mean follows a benchmark's samples, and stands in for them where they are left out.
    if (!is_aggregate_row(row) || (row.value("aggregate_name", "") == "mean" &&
                                   results.find(benchmark_name(row)) == nullptr)) {
      add_benchmark_row(row, measure, results);
    }
  }
  return results;
}

}  // namespace

ResultSet read_benchmark_json(const std::string& path, TimeMeasure measure) {
  const std::string text = with_nulls_for_non_numbers(base::read_file(path));
  try {
    ResultSet results = benchmark_results(nlohmann::json::parse(text), measure);
    results.source = path;
    return results;
  } catch (const std::exception& error) {
    throw InputError(
        fmt::format("{} is not a run's folder, a .jsonl file or Google Benchmark's JSON: {}", path,
                    error.what()));
  }
}

}  // namespace katspp::compare
