#include "harness/runner/run_suite.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <ostream>
#include <set>

#include "harness/report/report.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/failures/failures.hpp"
#include "harness/runner/pipeline.hpp"
#include "harness/runner/plan.hpp"
#include "harness/runner/progress.hpp"
#include "harness/runner/record_log.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::runner {
namespace {

void require_same_run(const results::RunInfo& stored, const results::RunInfo& wanted,
                      const std::string& folder) {
  const auto refuse = [&](const std::string& difference) {
    throw InputError(fmt::format("cannot resume {}: it holds a run {}", folder, difference));
  };
  if (stored.suite_digest != wanted.suite_digest) {
    refuse(fmt::format("of a different suite, or of '{}' before it or its files changed",
                       stored.suite_name));
  }
  if (!stored.commands_digest.empty() && stored.commands_digest != wanted.commands_digest) {
    refuse("from before a program or script of its commands changed");
  }
  if (stored.seed != wanted.seed) {
    refuse(fmt::format("with seed {}, not {}", stored.seed, wanted.seed));
  }
  if (stored.shard != wanted.shard) {
    refuse(fmt::format("of shard {}/{}", stored.shard.index, stored.shard.count));
  }
}

class SuiteRun {
 public:
  SuiteRun(const suite::Suite& suite, results::Shard shard, const RunSettings& settings)
      : suite_(&suite),
        settings_(&settings),
        plan_(suite, shard, settings.workers),
        folder_(settings.folder),
        info_(new_run_info(suite, shard, settings.workers)) {}

  void begin(bool resume, std::ostream& err) {
    if (!resume || !folder_.holds_run()) {
      folder_.require_unused();
    } else {
      const results::RunInfo stored = results::read_run_info(folder_.path());
      require_same_run(stored, info_, folder_.path());
      const bool is_same_program = stored.provenance.commit == info_.provenance.commit;
      info_ = stored;
      skip_recorded_jobs();
      err << fmt::format("notice: keeping {} from before, {}and running only the rest\n",
                         text::counted(records_, "record"),
                         is_same_program ? "" : "made by another commit of this program, ");
    }
    info_.complete = false;
    results::write_run_info(folder_.path(), info_);
  }

  void run_jobs(const Catalog& catalog, std::ostream& err) {
    RecordLog log(folder_.file(results::kRecordsFile));
    Progress progress(err);
    double work_done = 0;
    run_pipeline({.workers = settings_->workers,
                  .isolated = settings_->isolated,
                  .next_batch = [&] { return plan_.next_batch(); },
                  .on_finished =
                      [&](const Batch& batch, const Job& job, const Outcome& outcome) {
                        work_done += batch.estimated_work(job);
                        progress.count(outcome, work_done / plan_.work());
                      },
                  .deliver =
                      [&](const Batch& batch, const Job& job, Outcome outcome) {
                        withheld_jobs_ += batch.withholds(job) ? 1 : 0;
                        if (!outcome.line.empty()) {
                          save_failure(folder_.path(), batch, job, outcome);
                          log.append(std::move(outcome.line));
                          count_record(batch.solvers[job.solver].label);
                        }
                      },
                  .earlier_bounds = earlier_bounds_},
                 catalog);
    log.sync();
  }

  /// One shard may well hold no job, so only a whole run is judged.
  void require_a_record() const {
    if (records_ == 0 && info_.shard.count == 1) {
      std::filesystem::remove(folder_.file(results::kRecordsFile));
      std::filesystem::remove(folder_.file(results::kRunFile));
      throw no_job_taken(*suite_, withheld_jobs_ > 0);
    }
  }

  void finish() {
    info_.complete = true;
    info_.jobs = records_;
    info_.withheld_jobs = withheld_jobs_;
    info_.idle_solvers = suite_->labels_but(labels_);
    info_.seconds += watch_.seconds();
    results::write_run_info(folder_.path(), info_);
  }

 private:
  void skip_recorded_jobs() {
    if (std::filesystem::exists(folder_.file(results::kRecordsFile))) {
      results::for_each_record(folder_.file(results::kRecordsFile),
                               [&](const Record& record, std::string_view) {
                                 plan_.skip(record.index);
                                 earlier_bounds_.note(record);
                                 count_record(record.solver.label);
                               });
    }
  }

  void count_record(const std::string& label) {
    ++records_;
    labels_.insert(label);
  }

  const suite::Suite* suite_;
  const RunSettings* settings_;
  Plan plan_;
  results::RunFolder folder_;
  results::RunInfo info_;
  base::Stopwatch watch_;
  SharedBounds earlier_bounds_;
  std::uint64_t records_ = 0;
  /// They leave no record, so a resumed run meets them all again.
  std::uint64_t withheld_jobs_ = 0;
  std::set<std::string> labels_;
};

}  // namespace

results::RunInfo new_run_info(const suite::Suite& suite, results::Shard shard, int workers) {
  return {.suite_name = suite.name,
          .suite_text = suite.text,
          .suite_digest = suite.digest(),
          .seed = suite.seed,
          .shard = shard,
          .started = results::utc_now(),
          .provenance = results::Provenance::here(workers),
          .commands_digest = suite.commands_digest()};
}

int run_suite(const suite::Suite& suite, results::Shard shard, bool resume,
              const RunSettings& settings, const Catalog& catalog, std::ostream& out,
              std::ostream& err) {
  SuiteRun run(suite, shard, settings);
  system::catch_interrupts();
  run.begin(resume, err);
  try {
    run.run_jobs(catalog, err);
    run.require_a_record();
    run.finish();
    shrink_failures(
        settings.folder, settings.shrink_seconds,
        [&] { return make_runner(catalog, settings.isolated); }, err);
    return report::report_run(settings.folder, out);
  } catch (const Unfinished& error) {
    throw Unfinished(
        fmt::format("{}; the records so far are kept, and '--resume --out {}' finishes the run",
                    error.what(), system::shell_word(settings.folder)));
  }
}

}  // namespace katspp::runner
