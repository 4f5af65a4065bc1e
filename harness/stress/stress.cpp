#include "harness/stress/stress.hpp"

#include <fmt/core.h>

#include <ostream>

#include "harness/report/report.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/job_state.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/runner/progress.hpp"
#include "harness/runner/record_log.hpp"
#include "harness/stress/draw.hpp"
#include "harness/stress/failures.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"

namespace katspp {
namespace {

/// Enough for a batch of healthy jobs, but not for a batch of hangs.
constexpr double kLastBatchSeconds = 1;

}  // namespace

int run_stress(const Suite& suite, double seconds, const RunSettings& settings,
               const Catalog& catalog, std::ostream& out, std::ostream& err) {
  JobDraw draw(suite, catalog);
  const RunFolder folder(settings.folder);
  folder.require_unused();
  RunInfo info = new_run_info(suite, {}, settings.workers);
  info.suite_digest = "stress-" + info.suite_digest;  // Its jobs are not the suite's own.
  catch_interrupts();
  write_run_info(folder.path(), info);

  RecordLog log(folder.file(kRecordsFile));
  const Deadline deadline(seconds);
  const auto next_batch = [&]() -> std::optional<Batch> {
    if (deadline.passed()) {
      return std::nullopt;
    }
    Batch batch = draw.next_batch();
    batch.expiry = JobState::now() + *deadline.remaining() + kLastBatchSeconds;
    return batch;
  };
  std::uint64_t checked = 0;
  {
    Progress progress(err);
    run_pipeline({.workers = settings.workers,
                  .isolated = settings.isolated,
                  .next_batch = next_batch,
                  .on_finished =
                      [&](const Batch& /*batch*/, const Job& /*job*/, const Outcome& outcome) {
                        progress.count(outcome, deadline.elapsed() / seconds);
                      },
                  .deliver =
                      [&](const Batch& batch, const Job& job, Outcome outcome) {
                        if (!outcome.line.empty() &&
                            (++checked <= kMostStressRecords || outcome.status != Status::kOk)) {
                          save_failure(folder.path(), batch, job, outcome);
                          log.append(std::move(outcome.line));
                          ++info.jobs;
                        }
                      }},
                 catalog);
  }
  if (checked == 0) {
    throw InputError(fmt::format("in {} s no instance was drawn that a solver takes", seconds));
  }
  log.sync();
  info.complete = true;
  info.seconds = deadline.elapsed();
  write_run_info(folder.path(), info);
  shrink_failures(settings, catalog, err);
  if (checked > info.jobs) {
    out << fmt::format("Checked {} jobs. Recorded are the first {} and every finding.\n", checked,
                       kMostStressRecords);
  }
  return report_run(folder.path(), out);
}

}  // namespace katspp
