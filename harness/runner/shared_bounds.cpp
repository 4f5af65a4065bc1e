#include "harness/runner/shared_bounds.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "harness/checks/optimum_claim.hpp"

namespace katspp::runner {
namespace {

std::string refuted_claim(const ClaimOnOptimum& claim, int decimals) {
  if (claim.value == kMissing) {
    return "it is wrong to return no solution";
  }
  return fmt::format("{} is above {}", format_cost(claim.value, decimals),
                     claim.factor == 1 ? "OPT" : fmt::format("{} · OPT", claim.factor));
}

}  // namespace

void SharedBounds::note(const Record& record) {
  if (record.instance.id != instance_id_) {
    *this = {};
    instance_id_ = record.instance.id;
  }
  if (!record.proved) {
    return;
  }
  bounds_.lower = std::max(bounds_.lower, record.proved->lower);
  if (record.proved->upper.value_or(kMissing) < bounds_.upper.value_or(kMissing)) {
    bounds_.upper = record.proved->upper;
    best_solver_ = record.solver.label;
  }
}

void SharedBounds::settle(Record& record) const {
  const int decimals = record.instance.decimals;
  for (CheckResult& check : record.checks) {
    if (!check.claim) {
      continue;
    }
    check.verdict = checks::judge(*check.claim, bounds_);
    if (check.verdict == Verdict::kPass) {
      check = {check.name};
    } else if (check.verdict == Verdict::kFail) {
      check = {check.name, Verdict::kFail,
               fmt::format("{}, as '{}' found a solution that costs {}",
                           refuted_claim(*check.claim, decimals), best_solver_,
                           format_cost(*bounds_.upper, decimals))};
      record.status = Status::kFailed;
    }
  }
  if (record.status == Status::kFailed) {
    mark_fault(record, Phase::kChecking);
  }
}

void ClaimSettler::add(const Batch& batch, const Job& job, Outcome outcome) {
  const suite::InstanceSpec& instance = batch.instances[job.instance];
  if (!waiting_.empty() && waiting_.front().batch.instances.front().id != instance.id) {
    flush();
  }
  if (results::has_proved_bounds(outcome.line)) {
    shared_.note(results::parse_record(outcome.line));
  }
  if (waiting_.empty() && !results::has_open_claims(outcome.line)) {
    deliver_(batch, job, std::move(outcome));
    return;
  }
  const Job alone{.index = job.index, .repetition = job.repetition};
  waiting_.push_back(
      {{batch.limits, {instance}, {batch.solvers[job.solver]}, {alone}}, std::move(outcome)});
}

void ClaimSettler::flush() {
  for (auto& [batch, outcome] : std::exchange(waiting_, {})) {
    if (results::has_open_claims(outcome.line)) {
      Record record = results::parse_record(outcome.line);
      shared_.note(record);
      shared_.settle(record);
      outcome = {record.status, results::to_json_line(record)};
      batch.instances.front().known_upper = shared_.bounds().upper;
    }
    deliver_(batch, batch.jobs.front(), std::move(outcome));
  }
}

}  // namespace katspp::runner
