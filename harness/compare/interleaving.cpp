#include "harness/compare/interleaving.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "generators/limit_keys.hpp"
#include "harness/compare/timing_rounds.hpp"
#include "harness/report/text.hpp"
#include "harness/runner/plan.hpp"
#include "harness/runner/workers/worker.hpp"
#include "harness/system/command.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::compare {
namespace {

/// Too small for any optional bound, where a program cannot leave its checks out.
constexpr double kTimingReferenceBudget = 1e-4;

/// Keeps this process and its children on one CPU, since two may differ in speed.
class SingleCpu {
 public:
  SingleCpu() {
    if (const int cpu = sched_getcpu();
        cpu >= 0 && sched_getaffinity(0, sizeof(allowed_), &allowed_) == 0) {
      cpu_set_t one{};
      CPU_SET(cpu, &one);
      pinned_ = sched_setaffinity(0, sizeof(one), &one) == 0;
    }
  }
  SingleCpu(const SingleCpu&) = delete;
  SingleCpu& operator=(const SingleCpu&) = delete;
  ~SingleCpu() {
    if (pinned_) {
      sched_setaffinity(0, sizeof(allowed_), &allowed_);
    }
  }

 private:
  cpu_set_t allowed_{};
  bool pinned_ = false;
};

void require_katspp(const std::string& program) {
  constexpr double kPatienceSeconds = 60;
  system::require_startable(program, "");
  const system::CommandResult result =
      system::run_command({program, "--version"}, {.seconds = kPatienceSeconds});
  if (!result.succeeded() || !result.output.starts_with("katspp ")) {
    throw InputError(fmt::format("{} is no katspp program: it does not answer --version\n{}",
                                 program, result.error_tail));
  }
}

/// An older worker would drop a file's limits unseen, but refuses a family's key that it lacks.
bool knows_limits(const std::string& program) {
  const std::optional<Record> record = runner::run_one(
      *runner::make_isolated_runner(program),
      {.id = "probe", .family = "uniform", .parameters = {{"n", "3"}, {"service", "1"}}, .n = 3},
      {.name = "greedy", .label = "greedy"}, {.reference_budget = kTimingReferenceBudget});
  return record && record->status != Status::kError;
}

/// The old side's, and the new side's.
template <typename Value>
using BothSides = std::array<Value, 2>;

/// A worker of each program. Their places in memory bias their times for as long as they live, so
/// each round has workers of its own.
class WorkerPair {
 public:
  WorkerPair(const InterleavingPlan& plan, const Catalog& catalog)
      : plan_(plan),
        catalog_(catalog),
        runners_{runner::make_isolated_runner(plan.old_program),
                 runner::make_isolated_runner(plan.new_program)} {}

  /// Runs a batch of one job on both sides. Odd turns begin with the new one.
  BothSides<std::optional<JobResult>> take_turn(const runner::Batch& batch, std::size_t turn) {
    BothSides<std::optional<JobResult>> results;
    for (const std::size_t side : {turn % 2, 1 - turn % 2}) {
      results.at(side) = run_on(side, batch);
    }
    return results;
  }

 private:
  /// Nothing if the solver does not take the instance.
  std::optional<JobResult> run_on(std::size_t side, runner::Batch batch) {
    if (side == 0 && plan_.old_folder) {
      batch.solvers.front().folder = *plan_.old_folder;
    }
    std::optional<JobResult> result;
    runners_.at(side)->run(batch, [&](const runner::Job& /*job*/, const runner::Outcome& outcome) {
      if (!outcome.line.empty()) {
        result = result_of(results::parse_record(outcome.line), catalog_, plan_.measure);
      }
    });
    return result;
  }

  const InterleavingPlan& plan_;
  const Catalog& catalog_;
  BothSides<std::unique_ptr<runner::Runner>> runners_;
};

/// A quick job has several turns in a round, and each side's quickest counts, since a disturbance
/// only ever adds time. The turns cost little beside starting the workers.
int turns_in_a_round(double seconds) {
  constexpr double kVeryQuickSeconds = 0.5e-3;
  constexpr double kQuickSeconds = 5e-3;
  return seconds < kVeryQuickSeconds ? 4 : seconds < kQuickSeconds ? 2 : 1;
}

runner::Batch batch_of_one(const runner::Batch& batch, const runner::Job& job) {
  return {.limits = batch.limits,
          .instances = {batch.instances[job.instance]},
          .solvers = {batch.solvers[job.solver]},
          .jobs = {{.index = job.index, .repetition = job.repetition}}};
}

class Interleaving {
 public:
  Interleaving(const InterleavingPlan& plan, const Catalog& catalog)
      : plan_(plan), catalog_(catalog), deadline_(plan.seconds) {
    sides_[0].source = plan.old_program;
    sides_[1].source = plan.new_program;
  }

  Comparison first_pass(const suite::Suite& suite) {
    runner::Plan jobs(suite, {}, 1);
    WorkerPair workers(plan_, catalog_);
    std::uint64_t withheld_jobs = 0;
    std::uint64_t unknown_jobs = 0;
    while (const std::optional<runner::Batch> batch = jobs.next_batch()) {
      for (const runner::Job& job : batch->jobs) {
        // An older program knows no least size.
        const suite::InstanceSpec& instance = batch->instances[job.instance];
        if (!batch->solvers[job.solver].takes(instance)) {
          withheld_jobs += batch->withholds(job) ? 1 : 0;
          continue;
        }
        if ((instance.has_limits || generators::names_limits(instance.parameters)) &&
            program_without_limits()) {
          ++unknown_jobs;
          continue;
        }
        run_checked(workers, batch_of_one(*batch, job));
      }
    }
    const std::vector<std::string> notes = notes_on_limits(withheld_jobs, unknown_jobs);
    if (sides_[1].jobs().empty() && !notes.empty()) {
      throw InputError(fmt::format("there is no job to compare: {}", notes.front()));
    }
    Comparison comparison = compare_exactly(sides_[0], sides_[1], plan_.tolerance);
    comparison.notes.insert(comparison.notes.end(), notes.begin(), notes.end());
    add_qualities(sides_[0], sides_[1], {plan_.tolerance}, comparison);
    return comparison;
  }

  void add_times(Comparison& comparison) {
    pairs_ = sound_pairs(sides_[0], sides_[1]);
    std::erase_if(pairs_, [](const JobPair& pair) { return !pair.is_timed(); });
    if (pairs_.empty()) {
      comparison.left_unjudged = comparison.qualities.empty();
      return;
    }
    choose_timing(comparison);
    TimingRounds rounds(pairs_, plan_.tolerance.time);
    for (std::vector<std::size_t> jobs = rounds.next_jobs();
         !jobs.empty() && !deadline_.passed() && !fault_; jobs = rounds.next_jobs()) {
      time_round(jobs, rounds);
    }
    if (fault_) {
      comparison.add_regression(*fault_);
    }
    comparison.add_changes(rounds.changes());
    comparison.notes.push_back(fmt::format("{} in {}", text::counted(rounds_, "interleaved round"),
                                           report::duration_text(deadline_.elapsed())));
  }

 private:
  /// Asks the programs once, and only if the suite has limits.
  const std::optional<std::string>& program_without_limits() {
    if (!std::exchange(has_probed_, true)) {
      for (const std::string& program : {plan_.new_program, plan_.old_program}) {
        if (!knows_limits(program)) {
          without_limits_ = program;
        }
      }
    }
    return without_limits_;
  }

  [[nodiscard]] std::vector<std::string> notes_on_limits(std::uint64_t withheld_jobs,
                                                         std::uint64_t unknown_jobs) const {
    std::vector<std::string> notes;
    if (without_limits_) {
      notes.push_back(fmt::format("{} knows no limits, so up to {} with them went to neither side",
                                  *without_limits_, text::counted(unknown_jobs, "job")));
    }
    if (withheld_jobs > 0) {
      notes.push_back(results::withheld_jobs_text(withheld_jobs));
    }
    return notes;
  }

  void run_checked(WorkerPair& workers, runner::Batch batch) {
    // Going first alternates among each solver's jobs, so that its effect cancels in every round.
    std::size_t& turn = turns_of_[batch.solvers.front().label];
    const auto results = workers.take_turn(batch, turn);
    for (std::size_t side = 0; side < results.size(); ++side) {
      if (const std::optional<JobResult>& result = results.at(side)) {
        sides_.at(side).add(*result);
      }
    }
    if (results[1]) {
      batches_[sides_[1].jobs().back().id] = {std::move(batch), ++turn};
    }
  }

  [[nodiscard]] runner::Batch timing_batch(const JobPair& pair) const {
    runner::Batch batch = batches_.at(pair.next->id).batch;
    batch.timing = timing_;
    batch.limits.reference_budget = kTimingReferenceBudget;
    batch.instances.front().light_reference = true;
    return batch;
  }

  /// A program that does not know Timing::kRepeated checks the job all the same. The other one must
  /// then do likewise, since checks and repeats change what the caches hold.
  void choose_timing(Comparison& comparison) {
    const JobPair quickest =
        std::ranges::min(pairs_, {}, [](const JobPair& pair) { return pair.base->seconds; });
    if (std::ranges::any_of(WorkerPair(plan_, catalog_).take_turn(timing_batch(quickest), 0),
                            [](const auto& job) { return job && !job->passed.empty(); })) {
      timing_ = runner::Timing::kPlain;
      comparison.notes.emplace_back(
          "one program is too old to repeat quick jobs, so their times are coarser");
    }
  }

  void time_round(const std::vector<std::size_t>& jobs, TimingRounds& rounds) {
    ++rounds_;
    WorkerPair workers(plan_, catalog_);
    std::vector<std::optional<TimedJob>> times(pairs_.size());
    for (const std::size_t job : jobs) {
      if (deadline_.passed() || fault_) {
        break;
      }
      times[job] = time_job(workers, job);
      if (!times[job]) {
        rounds.give_up_on(job);
      }
    }
    rounds.add_round(times);
  }

  /// Nothing if either side goes wrong.
  std::optional<TimedJob> time_job(WorkerPair& workers, std::size_t job) {
    const JobPair& pair = pairs_[job];
    const base::Stopwatch watch;
    const runner::Batch batch = timing_batch(pair);
    // The order holds for the round. Otherwise one side would run twice in a row, on warm caches.
    const std::size_t order = batches_.at(pair.next->id).turn++;
    TimedJob quickest{.base_seconds = HUGE_VAL, .new_seconds = HUGE_VAL};
    for (int turn = turns_in_a_round(pair.base->seconds); turn > 0; --turn) {
      const auto [before, after] = workers.take_turn(batch, order);
      if (after && !after->faults.empty()) {
        fault_ = {RegressionKind::kFailure, after->id, "when it ran again: " + after->reason};
      }
      if (fault_ || !before || !after || !before->faults.empty() ||
          std::min(before->seconds, after->seconds) <= 0) {
        return std::nullopt;
      }
      quickest = {std::min(quickest.base_seconds, before->seconds),
                  std::min(quickest.new_seconds, after->seconds), watch.seconds(), order % 2 == 1};
    }
    return quickest;
  }

  struct PlannedJob {
    runner::Batch batch;
    /// Its parity says which side goes first in the next round.
    std::size_t turn = 0;
  };

  const InterleavingPlan& plan_;
  const Catalog& catalog_;
  base::Deadline deadline_;
  BothSides<ResultSet> sides_;
  /// By the job's id.
  std::unordered_map<std::string, PlannedJob> batches_;
  /// In the first pass, by the solver's label.
  std::map<std::string, std::size_t> turns_of_;
  std::vector<JobPair> pairs_;
  runner::Timing timing_ = runner::Timing::kRepeated;
  std::size_t rounds_ = 0;
  bool has_probed_ = false;
  std::optional<std::string> without_limits_;
  /// A job of the new program that went wrong only in a round. It ends the timing.
  std::optional<Regression> fault_;
};

}  // namespace

Comparison compare_interleaved(const suite::Suite& suite, const InterleavingPlan& plan,
                               const Catalog& catalog) {
  require_katspp(plan.old_program);
  require_katspp(plan.new_program);
  const SingleCpu single_cpu;
  Interleaving interleaving(plan, catalog);
  Comparison comparison = interleaving.first_pass(suite);
  interleaving.add_times(comparison);
  return comparison;
}

}  // namespace katspp::compare
