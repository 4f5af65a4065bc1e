#include "harness/report/overview.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/text/wording.hpp"

namespace katspp::report {
namespace {

/// With its legend and the verdict, a table of so many rows fits a terminal of 24 lines.
constexpr std::size_t kMostOverviewRows = 14;

/// What the overview shows of one or more labels.
struct OverviewRow {
  std::uint64_t jobs = 0;
  std::uint64_t wrong = 0;
  std::uint64_t unsolved = 0;
  RatioTally ratio;
  double cpu_seconds = 0;

  void add(const SolverTally& solver) {
    jobs += solver.jobs.jobs;
    wrong += solver.jobs.wrong();
    unsolved += solver.jobs.unsolved;
    ratio.count += solver.ratio.count;
    ratio.sum += solver.ratio.sum;
    ratio.worst = std::max(ratio.worst, solver.ratio.worst);
    cpu_seconds += solver.jobs.cpu_seconds;
  }
};

}  // namespace

void Overview::add(std::span<const Record> jobs) {
  instances_ += jobs.empty() ? 0 : 1;
  for (const Record& job : jobs) {
    least_n_ = jobs_++ == 0 ? job.instance.n : std::min(least_n_, job.instance.n);
    most_n_ = std::max(most_n_, job.instance.n);
    if (job.solver.name == results::kMatchJob) {
      ++match_jobs_;
      matchers_.insert(job.solver.matcher);
    } else {
      names_.try_emplace(job.solver.label, job.solver.name);
    }
    for (const CheckResult& check : job.checks) {
      if (check.verdict != Verdict::kUndecided) {
        ++decided_checks_;
        check_names_.insert(check.name);
      }
    }
  }
}

std::string Overview::scope() const {
  std::set<std::string> solvers;
  for (const auto& [label, name] : names_) {
    solvers.insert(name);
  }
  const std::string subjects =
      fmt::format("{}{}{}", solvers.empty() ? "" : text::counted(solvers.size(), "solver"),
                  solvers.empty() || matchers_.empty() ? "" : " and ",
                  matchers_.empty() ? "" : text::counted(matchers_.size(), "matcher"));
  return fmt::format(
      "Made {} of {} on {}, over {} with n {}.", text::counted(decided_checks_, "check"),
      text::counted(check_names_.size(), "kind"), subjects, text::counted(instances_, "instance"),
      least_n_ == most_n_ ? fmt::format("= {}", most_n_)
                          : fmt::format("from {} to {}", least_n_, most_n_));
}

std::string Overview::solvers_text(const Tallies& tallies) const {
  if (names_.empty()) {
    return {};
  }
  std::map<std::string, OverviewRow> rows;
  for (const auto& [label, name] : names_) {
    rows[names_.size() > kMostOverviewRows ? name : label].add(tallies.solvers().at(label));
  }
  Table table{{"solver", "jobs", "failed", "no solution", "cost/bound", "worst", "CPU time"},
              "lrrrrrr"};
  bool below_bound = false;
  for (const auto& [name, row] : rows) {
    if (table.rows.size() == kMostOverviewRows) {
      ++table.omitted;
      continue;
    }
    const RatioTally& ratio = row.ratio;
    below_bound = below_bound || (ratio.count > 0 && ratio.mean() < 1);
    table.add({name, std::to_string(row.jobs), std::to_string(row.wrong),
               std::to_string(row.unsolved), ratio.text(ratio.mean()), ratio.text(ratio.worst),
               duration_text(row.cpu_seconds)});
  }
  return fmt::format(
      "{}{}\n{}", plain_table(table), kRatioLegend,
      below_bound ? "A solver that may use more than k paths can be below 1.\n" : "");
}

}  // namespace katspp::report
