#include "harness/runner/jobs/batch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/results/run_folder.hpp"
#include "harness/results/run_info.hpp"
#include "harness/suite/specs_json.hpp"
#include "lib/base/random.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::runner {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Job, index, instance, solver, repetition)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Batch, limits, instances, solvers, jobs, expiry,
                                                timing)

namespace {

// The unit of work is about a tenth of a millisecond.
constexpr double kWorkPerSecond = 1e4;
constexpr double kWorkOfStartingACommand = 200;
constexpr double kArcsPerUnitOfWork = 500;

/// LEMON builds an explicit graph, and a command reads the matrix as text.
std::uint64_t bytes_per_arc(const suite::SolverSpec& solver) {
  return solver.matcher.starts_with("lemon") || !solver.command.empty() ? 100 : 12;
}

}  // namespace

Record Batch::blank_record(const Job& job) const {
  const suite::InstanceSpec& instance = instances[job.instance];
  const suite::SolverSpec& solver = solvers[job.solver];
  const auto k = instance.parameters.find("k");
  Record record{
      .id = fmt::format("{} | {}", instance.id, solver.label),
      .index = job.index,
      .repetition = job.repetition,
      .instance = {.id = instance.id,
                   .family =
                       instance.family + (instance.pose == suite::Pose::kCovers ? "/covers" : ""),
                   .n = instance.n,
                   .k = k != instance.parameters.end() ? text::to_number<int>(k->second).value_or(1)
                                                       : 1,
                   .parameters = instance.parameters},
      .solver = {.name = solver.name, .label = solver.label, .matcher = solver.matcher}};
  if (job.repetition > 0) {
    record.id += fmt::format(" | repetition {}", job.repetition);
  }
  return record;
}

double estimated_work(int node_count, const suite::SolverSpec& solver) {
  if (!solver.takes_size(node_count)) {
    return 1;
  }
  return 1 + static_cast<double>(node_count) * node_count / kArcsPerUnitOfWork +
         solver.time_limit * kWorkPerSecond +
         (solver.command.empty() ? 0 : kWorkOfStartingACommand);
}

double Batch::estimated_work(const Job& job) const {
  return runner::estimated_work(instances[job.instance].n, solvers[job.solver]);
}

std::uint64_t Batch::estimated_bytes() const {
  std::uint64_t most = 0;
  for (const Job& job : jobs) {
    const std::uint64_t n = instances[job.instance].n;
    if (solvers[job.solver].takes_size(instances[job.instance].n)) {
      most = std::max(most, n * n * bytes_per_arc(solvers[job.solver]));
    }
  }
  return limits.memory_bytes > 0 ? std::min(most, limits.memory_bytes) : most;
}

std::string encode_batch(const Batch& batch) {
  return suite::json_line(batch);
}

Batch decode_batch(std::string_view line) {
  return nlohmann::json::parse(line).get<Batch>();
}

std::string fault_of(const Record& record) {
  const auto failed = std::ranges::find(record.checks, Verdict::kFail, &CheckResult::verdict);
  if (record.status == Status::kFailed && failed != record.checks.end()) {
    return failed->name;
  }
  return fmt::format("{}{}{}", name_of(record.status), record.signal.empty() ? "" : "-",
                     record.signal);
}

void mark_fault(Record& record, Phase phase) {
  if (record.status != Status::kFailed) {
    record.phase = kPhaseNames.name(phase);
  }
  // A reproducer holds the instance, so there is none without one.
  if (phase != Phase::kBuildingInstance) {
    record.reproducer = reproducer_name(record);
  }
}

std::string reproducer_name(const Record& record) {
  std::string culprit =
      record.solver.name == results::kMatchJob ? record.solver.label : record.solver.name;
  if (record.phase == kPhaseNames.name(Phase::kFindingReference)) {
    culprit = record.phase;
  }
  std::string name = results::file_name_from(culprit);
  if (name != culprit) {
    name += fmt::format("-{:04x}", base::derive_seed(0, culprit) & 0xffffU);
  }
  return fmt::format("{}/{}-{}.json", results::kFailuresFolder, name,
                     results::file_name_from(fault_of(record)));
}

}  // namespace katspp::runner
