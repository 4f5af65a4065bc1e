#include "harness/runner/workers/runner.hpp"

#include "harness/runner/jobs/executor.hpp"
#include "harness/runner/workers/worker.hpp"
#include "harness/system/files.hpp"

namespace katspp::runner {
namespace {

class InProcessRunner final : public Runner {
 public:
  explicit InProcessRunner(const Catalog& catalog)
      : executor_(JobMeter(catalog, state_, scratch_.path(), false)) {}

  void run(const Batch& batch, const OutcomeSink& sink) override { executor_.run(batch, sink); }

 private:
  system::TemporaryFolder scratch_;
  JobState state_;
  Executor executor_;
};

}  // namespace

std::unique_ptr<Runner> make_runner(const Catalog& catalog, bool isolated,
                                    const std::string& worker_program) {
  if (isolated) {
    return make_isolated_runner(worker_program);
  }
  return std::make_unique<InProcessRunner>(catalog);
}

std::optional<Record> run_one(Runner& runner, const suite::InstanceSpec& instance,
                              const suite::SolverSpec& solver, const suite::JobLimits& limits) {
  std::optional<Record> record;
  runner.run({limits, {instance}, {solver}, {Job()}},
             [&](const Job& /*job*/, const Outcome& outcome) {
               if (!outcome.line.empty()) {
                 record = results::parse_record(outcome.line);
               }
             });
  return record;
}

}  // namespace katspp::runner
