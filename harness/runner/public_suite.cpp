#include <fmt/core.h>

#include "harness/runner/pipeline.hpp"
#include "harness/runner/plan.hpp"
#include "katspp/error.hpp"
#include "katspp/suite.hpp"

namespace katspp {

std::vector<Record> run_suite(const std::string& suite, const SuiteOptions& options,
                              const Catalog& catalog) {
  if (options.jobs < 1 || options.jobs > runner::kMaxWorkers) {
    throw InputError(
        fmt::format("jobs is {}, but must be from 1 to {}", options.jobs, runner::kMaxWorkers));
  }
  suite::Suite loaded = suite::load_suite({suite, options.data_folder, options.notice}, catalog);
  loaded.seed = options.seed.value_or(loaded.seed);
  runner::Plan plan(loaded, {}, options.jobs);

  std::vector<Record> records;
  std::uint64_t withheld_jobs = 0;
  const auto keep = [&](const runner::Batch& batch, const runner::Job& job,
                        const runner::Outcome& outcome) {
    withheld_jobs += batch.withholds(job) ? 1 : 0;
    if (!outcome.line.empty()) {
      records.emplace_back(results::parse_record(outcome.line)).reproducer.clear();
    }
  };
  runner::run_pipeline(
      {.workers = options.jobs,
       .isolated = !options.worker_program.empty(),
       .next_batch = [&] { return plan.next_batch(); },
       .on_finished = [](const runner::Batch&, const runner::Job&, const runner::Outcome&) {},
       .deliver = keep,
       .worker_program = options.worker_program},
      catalog);
  if (records.empty()) {
    throw runner::no_job_taken(loaded, withheld_jobs > 0);
  }
  if (withheld_jobs > 0 && options.notice) {
    options.notice(results::withheld_jobs_text(withheld_jobs));
  }
  return records;
}

}  // namespace katspp
