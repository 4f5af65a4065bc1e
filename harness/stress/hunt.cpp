#include "harness/stress/hunt.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <future>
#include <map>
#include <mutex>
#include <ostream>
#include <set>

#include "harness/results/run_folder.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/stress/climb.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/watchdog.hpp"
#include "katspp/error.hpp"
#include "lib/base/random.hpp"

namespace katspp::stress {
namespace {

/// Above any true score, so that a metric on which a solver fails is kept for the final run.
constexpr double kScoreOfAFault = 1e9;

/// The best metric for each k, and the faults met on the way. All climbers share it.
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

  /// Saves the fault at once, since the final run has other seeds and may not meet it again.
  void save_fault(runner::Reproducer reproducer, const Record& record) {
    const std::lock_guard lock(mutex_);
    const std::string path = folder_->file(runner::reproducer_name(record));
    if (faults_.insert(path).second) {
      reproducer.job = record.id;
      reproducer.fault = runner::fault_of(record);
      runner::write_reproducer(path, reproducer);
    }
  }

  /// Returns the file's path.
  [[nodiscard]] std::string save_stuck(const Instance& instance) const {
    std::string path = folder_->file(goal_->name + "-stuck.json");
    write_instance(path, instance);
    return path;
  }

  [[nodiscard]] const std::set<std::string>& faults() const { return faults_; }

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
  /// The paths of their reproducers.
  std::set<std::string> faults_;
};

struct Hunt {
  const HuntGoal& goal;
  const suite::Suite& suite;
  const runner::RunSettings& settings;
  const Catalog& catalog;
};

/// One thread's search, with a limit on each phase that runs in this process.
class Climber {
 public:
  Climber(const Hunt& hunt, RecordHolders& holders) : hunt_(hunt), holders_(&holders) {
    if (hunt.goal.name == "ratio" && !hunt.suite.solvers.empty()) {
      runner_ = runner::make_runner(hunt.catalog, hunt.settings.isolated);
    }
  }

  /// Returns the number of metrics scored.
  std::uint64_t run(int number, const base::Deadline& deadline) {
    enter(kClosingPhase);
    return climb([&](Instance& instance) { return score(instance); }, hunt_.goal.most_nodes,
                 base::derive_seed(hunt_.suite.seed, std::to_string(number)), deadline,
                 [&](const ScoredMetric& candidate) {
                   watchdog_.rest();
                   holders_->offer(candidate);
                   enter(kClosingPhase);
                 });
  }

 private:
  static constexpr const char* kClosingPhase = "closing a graph to a metric";

  /// `scored` is saved if the phase passes its limit.
  void enter(std::string phase, std::optional<Instance> scored = std::nullopt) {
    watchdog_.rest();
    scored_ = std::move(scored);
    // Without isolation there may be a debugger, which can hold a phase for any time.
    if (hunt_.settings.isolated) {
      watchdog_.enter(std::move(phase), hunt_.goal.phase_seconds);
    }
  }

  double score(Instance& instance) {
    double value = kScoreOfAFault;
    if (!runner_) {
      enter("scoring a metric with " + hunt_.goal.scorers, instance);
      value = hunt_.goal.score(instance, hunt_.catalog);
    } else if (const std::optional<Cost> cost = worst_cost(instance)) {
      enter("finding a metric's optimum with exact-dp", instance);
      value = ratio_to_optimum(*cost, instance, hunt_.catalog);
    }
    enter(kClosingPhase);
    return value;
  }

  /// The highest cost among the suite's solvers, or nothing if one of them goes wrong.
  std::optional<Cost> worst_cost(const Instance& instance) {
    watchdog_.rest();
    Cost worst = 0;
    for (const suite::SolverSpec& solver : hunt_.suite.solvers) {
      const runner::Reproducer job{.built = {instance, true},
                                   .seed = hunt_.suite.seed,
                                   .solver = solver,
                                   .limits = hunt_.suite.limits};
      const std::optional<Record> record = runner::replay(job, *runner_);
      if (record && record->status != Status::kOk) {
        holders_->save_fault(job, *record);
        return std::nullopt;
      }
      worst = std::max(worst, record ? record->cost.value_or(0) : 0);
    }
    return worst;
  }

  Hunt hunt_;
  RecordHolders* holders_;
  std::unique_ptr<runner::Runner> runner_;
  std::optional<Instance> scored_;
  system::Watchdog watchdog_{
      kExitFinding, [this] {
        return scored_ ? "the metric is saved as " + holders_->save_stuck(*scored_)
                       : "the hunt's seed is " + std::to_string(hunt_.suite.seed);
      }};
};

/// Runs the climbers, each on a thread of its own, as there may be more of them than CPUs. An
/// exception in one stops the others, and is thrown here. Returns the number of metrics scored.
std::uint64_t run_climbers(const Hunt& hunt, double seconds, RecordHolders& holders) {
  constexpr auto kInterruptPeriod = std::chrono::milliseconds(50);
  const std::atomic<bool>& interrupted = system::catch_interrupts();
  std::atomic<bool> stop = false;
  const base::Deadline deadline(seconds, &stop);
  const auto stopping_on_error = [&](const auto& work) {
    try {
      return work();
    } catch (...) {
      stop = true;
      throw;
    }
  };
  const auto search = [&](int number) {
    return stopping_on_error([&] { return Climber(hunt, holders).run(number, deadline); });
  };
  std::vector<std::future<std::uint64_t>> climbers;
  climbers.reserve(hunt.settings.workers);
  for (int number = 0; number < hunt.settings.workers; ++number) {
    climbers.push_back(
        stopping_on_error([&] { return std::async(std::launch::async, search, number); }));
  }
  std::uint64_t scored = 0;
  for (std::future<std::uint64_t>& climber : climbers) {
    while (climber.wait_for(kInterruptPeriod) != std::future_status::ready) {
      if (interrupted) {
        stop = true;
      }
    }
    scored += climber.get();
  }
  return scored;
}

struct HuntResult {
  std::vector<suite::InstanceGroup> holders;
  std::set<std::string> faults;
};

HuntResult find_holders(const Hunt& hunt, double seconds, std::ostream& out) {
  const results::RunFolder folder(hunt.settings.folder);
  folder.require_unused();
  RecordHolders holders(hunt.goal, folder);
  const std::uint64_t scored = run_climbers(hunt, seconds, holders);
  out << fmt::format("The largest of {} metrics, for {}:\n", scored, hunt.goal.summary);
  holders.print(out);
  out << '\n';
  system::stop_if_interrupted();
  return {holders.as_groups(), holders.faults()};
}

}  // namespace

int run_hunt(const HuntGoal& goal, suite::Suite suite, double seconds,
             const runner::RunSettings& settings, const Catalog& catalog, std::ostream& out,
             std::ostream& err) {
  if (!suite.groups.empty() || !suite.matchers.empty()) {
    err << "notice: a hunt makes its own instances, and takes only a suite's solvers and limits\n";
  }
  const HuntResult found = find_holders({goal, suite, settings, catalog}, seconds, out);
  suite.groups = found.holders;
  if (suite.solvers.empty()) {
    suite.solvers = {{.name = "bicriteria", .label = "bicriteria"}};
  }
  const int exit_code = runner::run_suite(suite, {}, false, settings, catalog, out, err);
  for (const std::string& path : found.faults) {
    out << "FAILED during the hunt: katspp replay " << system::shell_word(path) << '\n';
  }
  return found.faults.empty() ? exit_code : kExitFinding;
}

}  // namespace katspp::stress
