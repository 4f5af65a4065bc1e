#include "harness/stress/stress.hpp"

#include <fmt/core.h>

#include <ostream>
#include <set>

#include "harness/report/report.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/failures/failures.hpp"
#include "harness/runner/jobs/job_state.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/runner/progress.hpp"
#include "harness/runner/record_log.hpp"
#include "harness/stress/draw.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"

namespace katspp::stress {
namespace {

/// Jobs may still begin this long after the end. That lets a batch of healthy jobs finish, but
/// cuts off a batch in which each job would hang until its time limit.
constexpr double kLastBatchSeconds = 1;

void notice_unchecked_solvers(const suite::Suite& suite, const std::set<std::string>& checked,
                              std::ostream& err) {
  for (const std::vector<suite::SolverSpec>* list : {&suite.solvers, &suite.matchers}) {
    for (const suite::SolverSpec& solver : *list) {
      if (!checked.contains(solver.label)) {
        err << fmt::format("notice: '{}' was not checked: it got no instance that it takes\n",
                           solver.label);
      }
    }
  }
}

}  // namespace

int run_stress(const suite::Suite& suite, double seconds, const runner::RunSettings& settings,
               const Catalog& catalog, std::ostream& out, std::ostream& err) {
  JobDraw draw(suite, catalog);
  const results::RunFolder folder(settings.folder);
  folder.require_unused();
  results::RunInfo info = runner::new_run_info(suite, {}, settings.workers);
  info.suite_digest = "stress-" + info.suite_digest;  // Its jobs are not the suite's own.
  system::catch_interrupts();
  results::write_run_info(folder.path(), info);

  runner::RecordLog log(folder.file(results::kRecordsFile));
  const base::Deadline deadline(seconds);
  const auto next_batch = [&]() -> std::optional<runner::Batch> {
    if (deadline.passed()) {
      return std::nullopt;
    }
    runner::Batch batch = draw.next_batch();
    batch.expiry = runner::JobState::now() + *deadline.remaining() + kLastBatchSeconds;
    return batch;
  };
  std::uint64_t checked = 0;
  std::set<std::string> labels;
  std::set<std::string> checked_labels;
  {
    runner::Progress progress(err);
    runner::run_pipeline(
        {.workers = settings.workers,
         .isolated = settings.isolated,
         .next_batch = next_batch,
         .on_finished =
             [&](const runner::Batch& batch, const runner::Job& job,
                 const runner::Outcome& outcome) {
               if (!outcome.line.empty()) {
                 labels.insert(batch.solvers[job.solver].label);
               }
               progress.count(outcome, deadline.elapsed() / seconds);
             },
         .deliver =
             [&](const runner::Batch& batch, const runner::Job& job, runner::Outcome outcome) {
               if (outcome.line.empty()) {
                 info.withheld_jobs += batch.withholds(job) ? 1 : 0;
                 return;
               }
               checked_labels.insert(batch.solvers[job.solver].label);
               if (++checked <= kMostStressRecords || outcome.status != Status::kOk) {
                 runner::save_failure(folder.path(), batch, job, outcome);
                 log.append(std::move(outcome.line));
                 ++info.jobs;
               }
             }},
        catalog);
  }
  if (checked == 0) {
    throw InputError(fmt::format(
        "in {} s no instance was drawn that a solver takes{}", seconds,
        info.withheld_jobs > 0 ? "; " + results::withheld_jobs_text(info.withheld_jobs) : ""));
  }
  notice_unchecked_solvers(suite, checked_labels, err);
  log.sync();
  info.complete = true;
  info.idle_solvers = suite.labels_but(labels);
  info.seconds = deadline.elapsed();
  results::write_run_info(folder.path(), info);
  runner::shrink_failures(
      folder.path(), settings.shrink_seconds,
      [&] { return runner::make_runner(catalog, settings.isolated); }, err);
  if (checked > info.jobs) {
    out << fmt::format("Checked {} jobs. Recorded are the first {} and every finding.\n", checked,
                       kMostStressRecords);
  }
  return report::report_run(folder.path(), out);
}

}  // namespace katspp::stress
