#include "harness/compare/result_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "harness/report/failure_list.hpp"
#include "harness/results/record.hpp"
#include "harness/results/run_info.hpp"

namespace katspp::compare {
namespace {

std::optional<long double> in_input_units(std::optional<Cost> cost, int decimals) {
  if (!cost) {
    return std::nullopt;
  }
  return static_cast<long double>(*cost) / std::pow(10.0L, decimals);
}

bool goes_by_wall_time(const Record& record, const Catalog& catalog, TimeMeasure measure) {
  if (measure != TimeMeasure::kAuto) {
    return measure == TimeMeasure::kWall;
  }
  return record.solver.name != results::kMatchJob &&
         std::ranges::count(catalog.solvers(), record.solver.name, &Solver::name) == 0;
}

JobResult result_of(const Record& record, bool wall_time) {
  JobResult job{.id = record.id,
                .solver = record.solver.label,
                .algorithm = record.solver.name == results::kMatchJob ? record.solver.label
                                                                      : record.solver.name,
                .family = record.instance.family,
                .n = record.instance.n,
                .cost = in_input_units(record.cost, record.instance.decimals),
                .bound = in_input_units(record.lower_bound, record.instance.decimals),
                .work = record.work,
                .seconds = wall_time ? record.wall_seconds : record.cpu_seconds,
                .cut_short = record.cut_short};
  if (record.status != Status::kOk) {
    job.faults.emplace_back(name_of(record.status));
  }
  for (const CheckResult& check : record.checks) {
    if (check.verdict == Verdict::kFail) {
      job.faults.push_back(check.name);
    } else if (check.verdict == Verdict::kPass) {
      job.passed.append(check.name).push_back('\n');
    }
  }
  if (!job.faults.empty()) {
    job.reason = report::failure_reason(record);
  }
  return job;
}

void take_run_info(const results::RunInfo& info, ResultSet& results) {
  const results::Provenance& origin = info.provenance;
  results.started = info.started;
  results.commit = origin.commit;
  results.seed = info.seed;
  results.complete = info.complete && results.jobs().size() >= info.jobs;
  results.machine = {origin.cpu.starts_with("unknown") ? "" : origin.cpu};
  results.setting = {{"compiler", origin.compiler},
                     {"flags", origin.flags},
                     {"vector target", origin.vector_target},
                     {"number of workers", std::to_string(origin.workers)}};
}

}  // namespace

ResultSet ResultSet::read(const std::string& path, const Catalog& catalog, TimeMeasure measure) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  if (!is_folder && !path.ends_with(".jsonl")) {
    return read_benchmark_json(path, measure);
  }
  ResultSet results;
  results.source = path;
  results::for_each_record(
      is_folder ? path + "/" + results::kRecordsFile : path,
      [&](const Record& record, std::string_view) {
        results.add(result_of(record, goes_by_wall_time(record, catalog, measure)));
      });
  if (is_folder && std::filesystem::exists(path + "/" + results::kRunFile, ignored)) {
    take_run_info(results::read_run_info(path), results);
  }
  return results;
}

std::optional<std::string> machine_difference(const ResultSet& base, const ResultSet& next) {
  // One CPU's reported rate wanders by a few percent.
  constexpr double kClockTolerance = 1.05;
  for (const ResultSet* results : {&base, &next}) {
    if (results->machine && results->machine->cpu.empty()) {
      return fmt::format("the CPU of {} is unknown", results->source);
    }
  }
  if (!base.machine || !next.machine) {
    return std::nullopt;
  }
  if (base.machine->cpu != next.machine->cpu) {
    return fmt::format("the machines differ ({} → {})", base.machine->cpu, next.machine->cpu);
  }
  const auto [slower, faster] = std::minmax(base.machine->megahertz, next.machine->megahertz);
  if (slower > 0 && faster > slower * kClockTolerance) {
    return fmt::format("the machines differ in clock rate ({:.0f} → {:.0f} MHz)",
                       base.machine->megahertz, next.machine->megahertz);
  }
  return std::nullopt;
}

void ResultSet::add(JobResult job) {
  const std::string id = job.id;
  for (int copy = 2; !places_.try_emplace(job.id, jobs_.size()).second; ++copy) {
    job.id = fmt::format("{} ({})", id, copy);
  }
  jobs_.push_back(std::move(job));
}

const JobResult* ResultSet::find(const std::string& id) const {
  const auto place = places_.find(id);
  return place == places_.end() ? nullptr : &jobs_[place->second];
}

}  // namespace katspp::compare
