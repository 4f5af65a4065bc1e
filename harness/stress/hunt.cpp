#include "harness/stress/hunt.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <filesystem>
#include <map>
#include <mutex>
#include <ostream>

#include "harness/results/run_folder.hpp"
#include "harness/stress/climb.hpp"
#include "harness/stress/reproducer.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/model/random.hpp"

namespace katspp {
namespace {

/// Above any true score, so that a metric on which a solver fails is kept for the final run.
constexpr double kScoreOfAFault = 1e9;

double worst_ratio(const Suite& suite, Instance& instance, Runner& runner, const Catalog& catalog) {
  Cost worst = 0;
  for (const SolverSpec& solver : suite.solvers) {
    const std::optional<Record> record = replay(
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
  RecordHolders(const Quarry& quarry, const RunFolder& folder)
      : quarry_(&quarry), folder_(&folder) {}

  void offer(const Specimen& specimen) {
    const std::lock_guard lock(mutex_);
    Specimen& holder = by_k_[specimen.instance.problem.k];
    if (beats(specimen, holder)) {
      holder = specimen;
      holder.instance.name = fmt::format("{} {:.6g}", quarry_->name, holder.score);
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

  [[nodiscard]] std::vector<InstanceGroup> as_groups() const {
    std::vector<InstanceGroup> groups;
    for (const auto& [k, holder] : by_k_) {
      const std::filesystem::path path = std::filesystem::absolute(path_of(holder));
      groups.push_back({.base = {.id = path.filename(),
                                 .family = kFileFamily,
                                 .file = path,
                                 .n = holder.instance.costs.size()}});
    }
    return groups;
  }

 private:
  [[nodiscard]] std::string path_of(const Specimen& holder) const {
    return folder_->file(fmt::format("{}-k{}.json", quarry_->name, holder.instance.problem.k));
  }

  const Quarry* quarry_;
  const RunFolder* folder_;
  std::mutex mutex_;
  std::map<int, Specimen> by_k_;
};

std::vector<InstanceGroup> find_holders(const Quarry& quarry, const Suite& suite, double seconds,
                                        const RunSettings& settings, const Catalog& catalog,
                                        std::ostream& out) {
  const RunFolder folder(settings.folder);
  folder.require_unused();
  RecordHolders holders(quarry, folder);
  const Deadline deadline(seconds, &catch_interrupts());
  std::atomic<std::uint64_t> tried = 0;
  const auto search = [&](int climber) {
    const std::unique_ptr<Runner> runner = make_runner(catalog, settings.isolated);
    const auto score = [&](Instance& instance) {
      return quarry.name == "ratio" && !suite.solvers.empty()
                 ? worst_ratio(suite, instance, *runner, catalog)
                 : quarry.score(instance, catalog);
    };
    tried += climb(score, quarry.most_nodes, derive_seed(suite.seed, std::to_string(climber)),
                   deadline, [&](const Specimen& specimen) { holders.offer(specimen); });
  };
  tbb::task_arena(settings.workers).execute([&] {
    tbb::parallel_for(0, settings.workers, search);
  });
  out << fmt::format("The largest of {} metrics, for {}:\n", tried.load(), quarry.summary);
  holders.print(out);
  out << '\n';
  stop_if_interrupted();
  return holders.as_groups();
}

}  // namespace

int run_hunt(const Quarry& quarry, Suite suite, double seconds, const RunSettings& settings,
             const Catalog& catalog, std::ostream& out, std::ostream& err) {
  suite.groups = find_holders(quarry, suite, seconds, settings, catalog, out);
  if (suite.solvers.empty()) {
    suite.solvers = {{.name = "bicriteria", .label = "bicriteria"}};
  }
  return run_suite(suite, {}, false, settings, catalog, out, err);
}

}  // namespace katspp
