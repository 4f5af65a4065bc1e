#include "harness/report/run_summary.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::report {
namespace {

constexpr std::size_t kMostJobsOfAnInstance = 10'000;

bool share_instance(const RecordedInstance& a, const RecordedInstance& b) {
  return a.id == b.id && a.family == b.family && a.objective == b.objective;
}

}  // namespace

RunSummary RunSummary::read(const std::string& folder,
                            const std::function<void(const Record&)>& visit) {
  RunSummary summary{results::read_run_info(folder), FailureList(folder)};
  // An instance's jobs are adjacent. Slots are reused, so that a copy allocates nothing.
  std::vector<Record> slots;
  std::size_t used = 0;
  const auto finish_instance = [&] {
    const std::span<const Record> jobs(slots.data(), std::exchange(used, 0));
    summary.tallies.add(jobs);
    summary.overview.add(jobs);
    summary.routes.add(jobs);
    summary.matchers.add(jobs);
    summary.matchers_in_solvers.add(jobs);
  };
  results::for_each_record(
      folder + "/" + results::kRecordsFile, [&](const Record& record, std::string_view) {
        if (used == kMostJobsOfAnInstance ||
            (used > 0 && !share_instance(slots.front().instance, record.instance))) {
          finish_instance();
        }
        slots.resize(std::max(slots.size(), used + 1));
        slots[used++] = record;
        summary.failures.add(record);
        summary.unchecked.add(record);
        add_time_point(record, summary.times);
        add_gap_points(record, summary.gaps);
        visit(record);
      });
  finish_instance();
  return summary;
}

bool RunSummary::is_complete() const {
  return info.complete && tallies.total().jobs >= info.jobs;
}

int RunSummary::exit_code() const {
  if (tallies.total().wrong() > 0) {
    return kExitFinding;
  }
  return is_complete() ? kExitOk : kExitUnfinished;
}

std::string RunSummary::verdict() const {
  const int code = exit_code();
  return code == kExitOk ? "PASSED" : code == kExitFinding ? "FAILED" : "INCOMPLETE";
}

std::string RunSummary::explanation() const {
  const JobTally& total = tallies.total();
  std::string text =
      fmt::format("{}: {} passed, {} undecided, {} failed.", text::counted(total.jobs, "job"),
                  total.passed(), total.undecided, total.wrong());
  if (total.unsolved > 0) {
    text += fmt::format(" {} returned no solution.", text::counted(total.unsolved, "job"));
  }
  if (total.infeasible > 0) {
    text += fmt::format(" {} had an instance that is proved infeasible.",
                        text::counted(total.infeasible, "job"));
  }
  if (total.jobs == 0) {
    text += " Nothing was checked.";
  } else if (!info.idle_solvers.empty() && info.shard.count == 1) {
    text += fmt::format(" These had no job, and so were not checked: {}.",
                        text::printable(text::listed(info.idle_solvers)));
  }
  if (info.withheld_jobs > 0) {
    text += fmt::format(" {}.", results::withheld_jobs_text(info.withheld_jobs));
  }
  if (!info.complete) {
    text += " The run is unfinished; 'run --resume' continues it.";
  } else if (!is_complete()) {
    text += fmt::format(" The run made {}, so some are lost.", text::counted(info.jobs, "record"));
  }
  if (info.shard.count > 1) {
    text += fmt::format(" This is shard {}/{}.", info.shard.index, info.shard.count);
  }
  return text;
}

const MatcherRanking& RunSummary::best_ranking() const {
  return matchers.empty() ? matchers_in_solvers : matchers;
}

Table RunSummary::provenance_table() const {
  const results::Provenance& origin = info.provenance;
  Table table{{"fact", "value"}, "ll"};
  table.add({"suite", fmt::format("{}, seed {}", info.suite_name, info.seed)});
  table.add({"started", fmt::format("{}, for {}", info.started, duration_text(info.seconds))});
  table.add({"program", fmt::format("katspp {}, commit {}", origin.version, origin.commit)});
  table.add({"compiler", fmt::format("{} {}", origin.compiler, origin.flags)});
  table.add({"CPU", fmt::format("{}, vector target {}", origin.cpu, origin.vector_target)});
  table.add({"load", fmt::format("{:.2f} at the start, {}", origin.load,
                                 text::counted(origin.workers, "worker"))});
  return table;
}

}  // namespace katspp::report
