#include "harness/runner/runner.hpp"

#include "harness/runner/executor.hpp"
#include "harness/runner/worker.hpp"
#include "harness/system/files.hpp"

namespace katspp {
namespace {

class InProcessRunner final : public Runner {
 public:
  explicit InProcessRunner(const Catalog& catalog)
      : executor_(Workbench(catalog, state_, scratch_.path(), false)) {}

  void run(const Batch& batch, const OutcomeSink& sink) override { executor_.run(batch, sink); }

 private:
  TemporaryFolder scratch_;
  JobState state_;
  Executor executor_;
};

}  // namespace

std::unique_ptr<Runner> make_runner(const Catalog& catalog, bool isolated) {
  if (isolated) {
    return make_isolated_runner();
  }
  return std::make_unique<InProcessRunner>(catalog);
}

std::optional<Record> run_one(Runner& runner, const InstanceSpec& instance,
                              const SolverSpec& solver, const JobLimits& limits) {
  std::optional<Record> record;
  runner.run({limits, {instance}, {solver}, {Job()}},
             [&](const Job& /*job*/, const Outcome& outcome) {
               if (!outcome.line.empty()) {
                 record = parse_record(outcome.line);
               }
             });
  return record;
}

}  // namespace katspp
