#include "harness/report/tallies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "harness/checks/checks.hpp"
#include "harness/report/unchecked_claims.hpp"

namespace katspp::report {
namespace {

constexpr std::size_t kMostCheckColumns = 30;

std::string verdict_counts(const std::array<std::uint64_t, 3>& verdicts) {
  std::string text;
  for (const Verdict verdict : {Verdict::kFail, Verdict::kUndecided, Verdict::kPass}) {
    if (const std::uint64_t count = verdicts.at(static_cast<std::size_t>(verdict)); count > 0) {
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, name_of(verdict));
    }
  }
  return text;
}

/// The harness's own order, and then any that another release recorded.
std::vector<std::string> in_listing_order(std::set<std::string> names) {
  std::vector<std::string> ordered;
  for (const checks::CheckInfo& check : checks::known_checks()) {
    if (names.erase(check.name) > 0) {
      ordered.push_back(check.name);
    }
  }
  ordered.insert(ordered.end(), names.begin(), names.end());
  return ordered;
}

struct RareColumn {
  std::string name;
  /// Empty if the name says it all.
  std::string meaning;
  std::function<std::uint64_t(const SolverTally&)> count;
};

std::vector<RareColumn> rare_columns(const std::map<std::string, SolverTally>& solvers) {
  std::vector<RareColumn> columns;
  for (const Status status : {Status::kCrash, Status::kTimeout, Status::kMemory, Status::kError}) {
    columns.push_back({std::string(name_of(status)), "",
                       [status](const SolverTally& solver) { return solver.jobs.count(status); }});
  }
  columns.push_back({"no solution", "the job returned no solution, though one may exist",
                     [](const SolverTally& solver) { return solver.jobs.unsolved; }});
  columns.push_back({"infeasible",
                     "the job returned no solution, and it is proved that none exists",
                     [](const SolverTally& solver) { return solver.jobs.infeasible; }});
  columns.push_back({"no ratio", "the cost is positive and the best bound is 0",
                     [](const SolverTally& solver) { return solver.ratio.without_bound; }});
  std::erase_if(columns, [&](const RareColumn& column) {
    return std::ranges::all_of(solvers,
                               [&](const auto& entry) { return column.count(entry.second) == 0; });
  });
  return columns;
}

}  // namespace

Answer answer_in(const Record& record) {
  if (record.status != Status::kOk || record.cost || record.solver.name == results::kMatchJob) {
    return Answer::kSolution;
  }
  const bool is_infeasible = (record.reference && record.reference->infeasible) ||
                             (record.proved && record.proved->lower == kMissing);
  return is_infeasible ? Answer::kNoneExists : Answer::kNoneFound;
}

void JobTally::add(const Record& record) {
  ++jobs;
  ++by_status.at(static_cast<std::size_t>(record.status));
  undecided += record.status == Status::kOk && !unchecked_text(record).empty() ? 1 : 0;
  unsolved += answer_in(record) == Answer::kNoneFound ? 1 : 0;
  infeasible += answer_in(record) == Answer::kNoneExists ? 1 : 0;
  cpu_seconds += record.cpu_seconds;
}

void RatioTally::add(Cost cost, Cost bound) {
  if (bound <= 0 && cost > 0) {
    ++without_bound;
    return;
  }
  const double ratio = bound <= 0 ? 1 : static_cast<double>(cost) / static_cast<double>(bound);
  ++count;
  sum += ratio;
  worst = std::max(worst, ratio);
}

std::string RatioTally::text(double value) const {
  return count == 0 ? "-" : fmt::format("{:.3f}", value);
}

void Tallies::add(std::span<const Record> jobs) {
  std::map<int, Cost> bounds;
  for (const Record& job : jobs) {
    if (job.status == Status::kOk) {
      Cost& bound = bounds[results::bounded_path_count(job)];
      bound = std::max(bound, job.best_bound());
    }
  }
  for (const Record& job : jobs) {
    total_.add(job);
    SolverTally& solver = solvers_[job.solver.label];
    solver.jobs.add(job);
    if (job.status == Status::kOk && job.cost) {
      solver.ratio.add(*job.cost, bounds[results::bounded_path_count(job)]);
      solver.ratio.factor = std::max(solver.ratio.factor, job.guarantee.value_or(0));
    }
    auto& checks = checks_[job.solver.name];
    for (const CheckResult& check : job.checks) {
      ++checks[check.name].at(static_cast<std::size_t>(check.verdict));
    }
  }
}

Table Tallies::solver_table() const {
  Table table{{"solver", "jobs", "passed", "undecided", "failed"}, {}};
  const std::vector<RareColumn> rare = rare_columns(solvers_);
  for (const RareColumn& column : rare) {
    table.header.push_back(column.name);
  }
  table.header.insert(table.header.end(), {"cost/bound", "worst", "CPU time"});
  table.alignment = 'l' + std::string(table.header.size() - 1, 'r');
  for (const auto& [label, solver] : solvers_) {
    const auto& [jobs, ratio] = solver;
    std::vector<std::string> row = {label, std::to_string(jobs.jobs), std::to_string(jobs.passed()),
                                    std::to_string(jobs.undecided),
                                    std::to_string(jobs.count(Status::kFailed))};
    for (const RareColumn& column : rare) {
      row.push_back(std::to_string(column.count(solver)));
    }
    row.insert(row.end(), {ratio.text(ratio.mean()), ratio.text(ratio.worst),
                           duration_text(jobs.cpu_seconds)});
    table.add(std::move(row));
  }
  return table;
}

std::string Tallies::solver_legend() const {
  std::string legend = kRatioLegend;
  for (const RareColumn& column : rare_columns(solvers_)) {
    legend += column.meaning.empty() ? "" : fmt::format("\n{}: {}.", column.name, column.meaning);
  }
  return legend;
}

Table Tallies::check_table() const {
  Table table{{"check"}, "l"};
  std::set<std::string> names;
  std::vector<const std::map<std::string, Verdicts>*> columns;
  for (const auto& [solver, checks] : checks_) {
    if (columns.size() < kMostCheckColumns) {
      table.header.push_back(one_line(solver));
      table.alignment += 'r';
      columns.push_back(&checks);
      for (const auto& [name, verdicts] : checks) {
        names.insert(name);
      }
    }
  }
  for (const std::string& name : in_listing_order(names)) {
    std::vector<std::string> row = {name};
    for (const auto* checks : columns) {
      row.push_back(checks->contains(name) ? verdict_counts(checks->at(name)) : "");
    }
    table.add(std::move(row));
  }
  return table;
}

}  // namespace katspp::report
