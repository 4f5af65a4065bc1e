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
  // An answer without a valid solution proves nothing about any one number of paths.
  if (record.instance.fewest && (record.paths == 0 || !record.proved->upper)) {
    return;
  }
  Best& best = best_[results::bounded_path_count(record)];
  best.bounds.lower = std::max(best.bounds.lower, record.proved->lower);
  if (record.proved->upper.value_or(kMissing) < best.bounds.upper.value_or(kMissing)) {
    best.bounds.upper = record.proved->upper;
    best.solver = record.solver.label;
  }
}

std::optional<Cost> SharedBounds::upper() const {
  const auto found = best_.find(0);
  return found != best_.end() ? found->second.bounds.upper : std::nullopt;
}

SharedBounds::Best SharedBounds::best_for(const Record& record) const {
  const auto found = record.instance.fewest && record.paths == 0
                         ? best_.begin()
                         : best_.find(results::bounded_path_count(record));
  return found != best_.end() ? found->second : Best();
}

void SharedBounds::settle_path_count(const Record& record, CheckResult& check) const {
  if (check.verdict != Verdict::kUndecided || best_.empty() ||
      (check.name != "fewest" && check.name != "least-k")) {
    return;
  }
  const int claimed = check.name == "fewest" ? record.paths : record.least_k.value_or(0);
  if (const auto& [paths, best] = *best_.begin(); paths < claimed) {
    check = {check.name, Verdict::kFail,
             fmt::format("{} paths are said to be needed, but '{}' found a solution with {}",
                         claimed, best.solver, paths)};
  }
}

void SharedBounds::settle(Record& record) const {
  const int decimals = record.instance.decimals;
  const Best best = best_for(record);
  for (CheckResult& check : record.checks) {
    if (!check.claim) {
      settle_path_count(record, check);
    } else if (const Verdict verdict = checks::judge(*check.claim, best.bounds);
               verdict == Verdict::kPass) {
      check = {check.name};
    } else if (verdict == Verdict::kFail) {
      check = {check.name, Verdict::kFail,
               fmt::format("{}, as '{}' found a solution that costs {}",
                           refuted_claim(*check.claim, decimals), best.solver,
                           format_cost(*best.bounds.upper, decimals))};
    }
    if (check.verdict == Verdict::kFail) {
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
      batch.instances.front().known_upper = shared_.upper();
    }
    deliver_(batch, batch.jobs.front(), std::move(outcome));
  }
}

}  // namespace katspp::runner
