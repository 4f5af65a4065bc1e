#include "harness/stress/hunt.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <filesystem>
#include <map>
#include <mutex>
#include <ostream>

#include "harness/results/run_folder.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/stress/climb.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/base/random.hpp"

namespace katspp::stress {
namespace {

/// Above any true score, so that a metric on which a solver fails is kept for the final run.
constexpr double kScoreOfAFault = 1e9;

double worst_ratio(const suite::Suite& suite, Instance& instance, runner::Runner& runner,
                   const Catalog& catalog) {
  Cost worst = 0;
  for (const suite::SolverSpec& solver : suite.solvers) {
    const std::optional<Record> record = runner::replay(
        {.built = {instance, true}, .seed = suite.seed, .solver = solver, .limits = suite.limits},
        runner);
    if (record && record->status != Status::kOk) {
      return kScoreOfAFault;
    }
    worst = std::max(worst, record ? record->cost.value_or(0) : 0);
  }
  return ratio_to_optimum(worst, instance, catalog);
}

class RecordHolders {
 public:
  RecordHolders(const HuntGoal& goal, const results::RunFolder& folder)
      : goal_(&goal), folder_(&folder) {}

  void offer(const ScoredMetric& candidate) {
    const std::lock_guard lock(mutex_);
    ScoredMetric& holder = by_k_[candidate.instance.problem.k];
    if (beats(candidate, holder)) {
      holder = candidate;
      holder.instance.name = fmt::format("{} {:.6g}", goal_->name, holder.score);
      write_instance(path_of(holder), holder.instance);
    }
  }

  void print(std::ostream& out) const {
    for (const auto& [k, holder] : by_k_) {
      const std::string score =
          holder.score < kScoreOfAFault ? fmt::format("{:.6g}", holder.score) : "a fault";
      out << fmt::format("  k = {}: {} at n = {}, in {}\n", k, score, holder.instance.costs.size(),
                         path_of(holder));
    }
  }

  [[nodiscard]] std::vector<suite::InstanceGroup> as_groups() const {
    std::vector<suite::InstanceGroup> groups;
    for (const auto& [k, holder] : by_k_) {
      const std::filesystem::path path = std::filesystem::absolute(path_of(holder));
      groups.push_back({.base = {.id = path.filename(),
                                 .family = suite::kFileFamily,
                                 .file = path,
                                 .n = holder.instance.costs.size()}});
    }
    return groups;
  }

 private:
  [[nodiscard]] std::string path_of(const ScoredMetric& holder) const {
    return folder_->file(fmt::format("{}-k{}.json", goal_->name, holder.instance.problem.k));
  }

  const HuntGoal* goal_;
  const results::RunFolder* folder_;
  std::mutex mutex_;
  std::map<int, ScoredMetric> by_k_;
};

std::vector<suite::InstanceGroup> find_holders(const HuntGoal& goal, const suite::Suite& suite,
                                               double seconds, const runner::RunSettings& settings,
                                               const Catalog& catalog, std::ostream& out) {
  const results::RunFolder folder(settings.folder);
  folder.require_unused();
  RecordHolders holders(goal, folder);
  const base::Deadline deadline(seconds, &system::catch_interrupts());
  std::atomic<std::uint64_t> tried = 0;
  const auto search = [&](int climber) {
    const std::unique_ptr<runner::Runner> runner = runner::make_runner(catalog, settings.isolated);
    const auto score = [&](Instance& instance) {
      return goal.name == "ratio" && !suite.solvers.empty()
                 ? worst_ratio(suite, instance, *runner, catalog)
                 : goal.score(instance, catalog);
    };
    tried += climb(score, goal.most_nodes, base::derive_seed(suite.seed, std::to_string(climber)),
                   deadline, [&](const ScoredMetric& candidate) { holders.offer(candidate); });
  };
  tbb::task_arena(settings.workers).execute([&] {
    tbb::parallel_for(0, settings.workers, search);
  });
  out << fmt::format("The largest of {} metrics, for {}:\n", tried.load(), goal.summary);
  holders.print(out);
  out << '\n';
  system::stop_if_interrupted();
  return holders.as_groups();
}

}  // namespace

int run_hunt(const HuntGoal& goal, suite::Suite suite, double seconds,
             const runner::RunSettings& settings, const Catalog& catalog, std::ostream& out,
             std::ostream& err) {
  suite.groups = find_holders(goal, suite, seconds, settings, catalog, out);
  if (suite.solvers.empty()) {
    suite.solvers = {{.name = "bicriteria", .label = "bicriteria"}};
  }
  return runner::run_suite(suite, {}, false, settings, catalog, out, err);
}

}  // namespace katspp::stress
