#include "harness/compare/result_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "harness/report/failure_list.hpp"
#include "harness/results/record.hpp"
#include "harness/results/run_info.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"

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

/// A search shares its time limit out among its stages. If it proves its solution optimal it is not
/// cut short, although the clock may have ended a stage on the way.
bool work_depends_on_clock(const Record& record, const Catalog& catalog) {
  const auto solver = std::ranges::find(catalog.solvers(), record.solver.name, &Solver::name);
  const bool is_exact = solver != catalog.solvers().end() && solver->promise.exact;
  return !is_exact && record.cost == record.lower_bound &&
         record.solver.label.find(" time_limit=") != std::string::npos;
}

void take_run_info(const results::RunInfo& info, ResultSet& results) {
  const results::Provenance& origin = info.provenance;
  results.started = info.started;
  results.commit = origin.commit;
  results.seed = info.seed;
  results.complete = info.complete && results.jobs().size() >= info.jobs;
  results.machine = {origin.cpu.starts_with("unknown") ? "" : origin.cpu, origin.megahertz};
  results.build = origin.compiler + " " + origin.flags;
  results.setting = {{"compiler", origin.compiler},
                     {"flags", origin.flags},
                     {"vector target", origin.vector_target},
                     {"number of workers", std::to_string(origin.workers)}};
}

}  // namespace

JobResult result_of(const Record& record, const Catalog& catalog, TimeMeasure measure) {
  const bool wall_time = goes_by_wall_time(record, catalog, measure);
  JobResult job{.id = record.id,
                .instance = record.instance.id.empty() ? record.id : record.instance.id,
                .repetition = record.repetition,
                .solver = record.solver.label,
                .algorithm = record.solver.name == results::kMatchJob ? record.solver.label
                                                                      : record.solver.name,
                .family = record.instance.family,
                .n = record.instance.n,
                .cost = in_input_units(record.cost, record.instance.decimals),
                .bound = in_input_units(record.lower_bound, record.instance.decimals),
                .work = record.work,
                .seconds = wall_time ? record.wall_seconds : record.cpu_seconds,
                .wall_seconds = record.wall_seconds,
                .calibration_seconds = record.calibration_seconds,
                .peak_bytes = record.peak_bytes,
                .cut_short = record.cut_short,
                .paths = results::bounded_path_count(record),
                .least_k = record.least_k};
  if (work_depends_on_clock(record, catalog)) {
    job.work = {};
  }
  for (const auto& [seconds, cost] : record.improvements) {
    job.improvements.emplace_back(seconds,
                                  in_input_units(cost, record.instance.decimals).value_or(0));
  }
  if (record.instance.fewest) {
    job.improvements.clear();  // They do not say how many paths they had.
  }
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

ResultSet ResultSet::read(const std::string& path, const Catalog& catalog, TimeMeasure measure) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  if (!is_folder && !path.ends_with(".jsonl")) {
    return read_benchmark_json(path, measure);
  }
  ResultSet results;
  results.source = path;
  results::for_each_record(is_folder ? path + "/" + results::kRecordsFile : path,
                           [&](const Record& record, std::string_view) {
                             results.add(result_of(record, catalog, measure));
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

ResultSet ResultSet::of_solver(const std::string& name) const {
  const bool is_label = std::ranges::count(jobs_, name, &JobResult::solver) > 0;
  const std::string label =
      is_label ? name : fmt::format("{} matcher={}", results::kMatchJob, name);
  ResultSet chosen = *this;
  chosen.source = fmt::format("{} in {}", label, source);
  chosen.jobs_.clear();
  chosen.places_.clear();
  std::set<std::string> labels;
  for (JobResult job : jobs_) {
    labels.insert(job.solver);
    if (job.solver == label) {
      job.id = fmt::format("{} | repetition {}", job.instance, job.repetition);
      chosen.add(std::move(job));
    }
  }
  if (chosen.jobs_.empty()) {
    throw InputError(fmt::format("{} has no solver or matcher '{}', but {}", source, name,
                                 text::listed({labels.begin(), labels.end()})));
  }
  return chosen;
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
