#include "harness/compare/interleaving.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <filesystem>

#include "harness/report/text.hpp"
#include "harness/system/command.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/clock.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::compare {
namespace {

constexpr int kFirstPassShards = 8;
constexpr int kMostShards = 64;
/// Of solving in one turn: long against the start of a program, and short against drift.
constexpr double kTurnSeconds = 0.05;
constexpr std::size_t kFewestRoundsToStop = 10;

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

class Rounds {
 public:
  Rounds(const InterleavingPlan& plan, const Catalog& catalog) : plan_(plan), catalog_(catalog) {
    old_whole_.source = plan.old_program;
    new_whole_.source = plan.new_program;
  }

  /// Runs the whole suite once with each program, and compares what is deterministic.
  Comparison first_pass() {
    for (int shard = 0; shard < kFirstPassShards; ++shard) {
      const ResultSet old_results = play(shard, kFirstPassShards);
      for (const JobResult& job : old_results.jobs()) {
        old_whole_.add(job);
      }
      for (const JobResult& job : new_results_.back().jobs()) {
        new_whole_.add(job);
      }
    }
    return compare_exactly(old_whole_, new_whole_);
  }

  /// Runs the suite again, or as much of it as the deadline allows.
  void further_pass(const base::Deadline& deadline) {
    ++pass_;
    const int shards = shards_of_a_pass();
    for (int shard = 0; shard < shards && !deadline.passed(); ++shard) {
      play(shard, shards);
    }
  }

  [[nodiscard]] std::vector<TimeChange> changes() const {
    return estimate_changes(pairs_, Sampling::kRounds);
  }
  [[nodiscard]] std::size_t count() const { return new_results_.size(); }

 private:
  [[nodiscard]] int shards_of_a_pass() const {
    double seconds = 0;
    for (const JobResult& job : new_whole_.jobs()) {
      seconds += job.seconds;
    }
    const auto most =
        static_cast<double>(std::min<std::size_t>(new_whole_.jobs().size(), kMostShards));
    return static_cast<int>(std::clamp(seconds / kTurnSeconds, 1.0, most));
  }

  /// One round, in which going first alternates. Returns the old program's results.
  ResultSet play(int shard, int shards) {
    const std::string share = fmt::format("{}/{}", shard, shards);
    const bool old_first = (pass_ + shard) % 2 == 0;
    ResultSet first = take_turn(old_first ? plan_.old_program : plan_.new_program, share);
    ResultSet second = take_turn(old_first ? plan_.new_program : plan_.old_program, share);
    new_results_.push_back(std::move(old_first ? second : first));
    ResultSet& old_results = old_first ? first : second;
    add_time_pairs(old_results, new_results_.back(), static_cast<int>(count()), pairs_);
    return std::move(old_results);
  }

  ResultSet take_turn(const std::string& program, const std::string& share) {
    const std::string folder = scratch_.path() + "/run";
    std::filesystem::remove_all(folder);
    std::vector<std::string> words = {program,  "run", "--out",   folder,
                                      "--jobs", "1",   "--shard", share};
    words.insert(words.end(), plan_.run_arguments.begin(), plan_.run_arguments.end());
    const system::CommandResult result = system::run_command(words);
    const bool exited = result.end == system::CommandResult::End::kExited;
    if (!exited || result.code > kExitFinding) {
      throw Error(exited && result.code == kExitUsage ? kExitUsage : kExitUnfinished,
                  fmt::format("{} could not run the suite:\n{}", program, result.error_tail));
    }
    if (!std::filesystem::exists(folder)) {
      throw InputError(fmt::format("{} wrote no run; is it a katspp program?", program));
    }
    return ResultSet::read(folder, catalog_, plan_.measure);
  }

  const InterleavingPlan& plan_;
  const Catalog& catalog_;
  system::TemporaryFolder scratch_;
  int pass_ = 0;
  ResultSet old_whole_;
  ResultSet new_whole_;
  /// One for each round. The pairs point into them.
  std::deque<ResultSet> new_results_;
  std::vector<TimePair> pairs_;
};

/// Only the strict verdict may stop the rounds, so looking often hardly adds false alarms.
bool all_are_decided(const std::vector<TimeChange>& changes, double threshold) {
  return std::ranges::all_of(changes, [&](const TimeChange& change) {
    return change.samples >= kFewestRoundsToStop &&
           verdict_of(change, threshold) != TimeVerdict::kUndecided;
  });
}

}  // namespace

TimeVerdict final_verdict_of(const TimeChange& change, double threshold) {
  const TimeVerdict strict = verdict_of(change, threshold);
  const bool slower = change.shift.low > 0 && change.shift.value > std::log1p(threshold);
  return strict == TimeVerdict::kUndecided && slower ? TimeVerdict::kSlower : strict;
}

Comparison compare_interleaved(const InterleavingPlan& plan, const Catalog& catalog) {
  const base::Deadline deadline(plan.seconds);
  const SingleCpu single_cpu;
  Rounds rounds(plan, catalog);
  Comparison comparison = rounds.first_pass();
  std::vector<TimeChange> changes = rounds.changes();
  while (!deadline.passed() && !all_are_decided(changes, plan.threshold)) {
    rounds.further_pass(deadline);
    changes = rounds.changes();
  }
  for (TimeChange& change : changes) {
    change.verdict = final_verdict_of(change, plan.threshold);
  }
  comparison.add_times(std::move(changes));
  comparison.notes.push_back(fmt::format("{} in {}",
                                         text::counted(rounds.count(), "interleaved round"),
                                         report::duration_text(deadline.elapsed())));
  return comparison;
}

}  // namespace katspp::compare
