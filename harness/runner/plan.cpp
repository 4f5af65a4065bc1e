#include "harness/runner/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/runner/jobs/executor.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {
namespace {

constexpr double kMostWorkInABatch = 200;
constexpr std::size_t kMostJobsInABatch = 1000;
constexpr int kBatchesForEachWorker = 16;

void require_jobs(const suite::Suite& suite) {
  if (suite.groups.empty()) {
    throw InputError(fmt::format("suite '{}' yields no job: it has no [[instances]]", suite.name));
  }
  for (const suite::InstanceGroup& group : suite.groups) {
    if (suite.solvers_for(group).empty()) {
      throw InputError(fmt::format(
          "suite '{}' yields no job for {}: it has no [[{}]]", suite.name, group.base.id,
          group.base.pose == suite::Pose::kRoutes ? "solvers" : "matchers"));
    }
  }
}

/// Shares out `count` instances of equal `work`: evenly, with the rest to the lightest shards.
std::vector<std::uint64_t> share_out(std::uint64_t count, double work, std::vector<double>& loads) {
  std::vector<std::size_t> lightest_first(loads.size());
  std::iota(lightest_first.begin(), lightest_first.end(), 0);
  std::ranges::stable_sort(lightest_first, {}, [&](std::size_t shard) { return loads[shard]; });
  // Fill the lightest shards up to one level: as many of them as the instances can lift.
  std::size_t filled = 1;
  double total = loads[lightest_first[0]] + static_cast<double>(count) * work;
  while (filled < loads.size() &&
         loads[lightest_first[filled]] * static_cast<double>(filled) < total) {
    total += loads[lightest_first[filled++]];
  }
  const double level = total / static_cast<double>(filled);
  std::vector<std::uint64_t> shares(loads.size());
  const auto give = [&](std::size_t shard, std::uint64_t instances) {
    shares[shard] += instances;
    loads[shard] += static_cast<double>(instances) * work;
    count -= instances;
  };
  for (std::size_t i = 0; i < filled; ++i) {
    const double room = std::max(0.0, level - loads[lightest_first[i]]);
    give(lightest_first[i], std::min(count, static_cast<std::uint64_t>(room / work)));
  }
  while (count > 0) {
    give(std::ranges::min_element(loads) - loads.begin(), 1);
  }
  return shares;
}

}  // namespace

InputError no_job_taken(const suite::Suite& suite, bool has_withheld_jobs) {
  return InputError(fmt::format(
      "suite '{}' yields no job: none of its solvers takes any of its instances{}", suite.name,
      has_withheld_jobs ? "; a command gets limits or service only with 'limits = true'" : ""));
}

Plan::Plan(const suite::Suite& suite, results::Shard shard, int workers) : suite_(&suite) {
  require_jobs(suite);
  std::uint64_t jobs = 0;
  for (const suite::InstanceGroup& group : suite.groups) {
    GroupPlan plan{.first_job = jobs, .jobs_per_instance = suite.jobs_per_instance(group)};
    for (const suite::SolverSpec& solver : suite.solvers_for(group)) {
      plan.work_per_instance += estimated_work(group.base.n, solver) * suite.repetitions;
    }
    jobs += plan.jobs_per_instance * group.count;
    groups_.push_back(plan);
  }
  skipped_.resize(jobs);
  choose_shard(shard);

  std::uint64_t instances = 0;
  for (const GroupPlan& group : groups_) {
    instances += group.end_copy - group.first_copy;
    work_ += static_cast<double>(group.end_copy - group.first_copy) * group.work_per_instance;
  }
  splits_instances_ = workers > 1 && instances < 2 * static_cast<std::uint64_t>(workers);
  batch_work_ = std::min(kMostWorkInABatch, work_ / (workers * kBatchesForEachWorker));
}

// Heaviest instances first, each to the lightest shard. Every shard computes the same division.
void Plan::choose_shard(results::Shard shard) {
  std::vector<std::size_t> heaviest_first(groups_.size());
  std::iota(heaviest_first.begin(), heaviest_first.end(), 0);
  std::ranges::stable_sort(heaviest_first, std::greater(),
                           [&](std::size_t group) { return groups_[group].work_per_instance; });
  std::vector<double> loads(shard.count);
  for (const std::size_t group : heaviest_first) {
    GroupPlan& plan = groups_[group];
    const auto shares = share_out(suite_->groups[group].count, plan.work_per_instance, loads);
    plan.first_copy =
        std::accumulate(shares.begin(), shares.begin() + shard.index, std::uint64_t{0});
    plan.end_copy = plan.first_copy + shares[shard.index];
  }
}

void Plan::skip(std::uint64_t index) {
  if (index >= skipped_.size() || skipped_[index]) {
    throw InputError(fmt::format("job {} is recorded twice, or is not of this suite", index));
  }
  skipped_[index] = true;
  const GroupPlan& group =
      *(std::ranges::upper_bound(groups_, index, {}, &GroupPlan::first_job) - 1);
  work_ -= group.work_per_instance / static_cast<double>(group.jobs_per_instance);
}

std::optional<Batch> Plan::next_batch() {
  Batch batch{.limits = suite_->limits};
  const std::vector<suite::SolverSpec>* solvers = nullptr;
  for (double work = 0; group_ < groups_.size();) {
    const GroupPlan& plan = groups_[group_];
    next_job_ = std::max(next_job_, plan.first_job + plan.first_copy * plan.jobs_per_instance);
    if (next_job_ >= plan.first_job + plan.end_copy * plan.jobs_per_instance) {
      ++group_;
      continue;
    }
    const std::vector<suite::SolverSpec>* next_solvers =
        &suite_->solvers_for(suite_->groups[group_]);
    if (!batch.jobs.empty() && (work + plan.work_per_instance > batch_work_ || splits_instances_ ||
                                solvers != next_solvers)) {
      break;
    }
    solvers = next_solvers;
    work += fill(batch);
  }
  if (batch.jobs.empty()) {
    return std::nullopt;
  }
  batch.solvers = *solvers;
  return batch;
}

double Plan::fill(Batch& batch) {
  const suite::InstanceGroup& group = suite_->groups[group_];
  const GroupPlan& plan = groups_[group_];
  const std::uint64_t copy = (next_job_ - plan.first_job) / plan.jobs_per_instance;
  const std::uint64_t first = plan.first_job + copy * plan.jobs_per_instance;
  const std::size_t most =
      splits_instances_ && group.base.n <= kLargestKeptInstance ? 1 : kMostJobsInABatch;
  const std::size_t solvers = suite_->solvers_for(group).size();
  std::size_t added = 0;
  for (; next_job_ < first + plan.jobs_per_instance && added < most; ++next_job_) {
    if (!skipped_[next_job_]) {
      batch.jobs.push_back({.index = next_job_,
                            .instance = static_cast<int>(batch.instances.size()),
                            .solver = static_cast<int>((next_job_ - first) % solvers),
                            .repetition = static_cast<int>((next_job_ - first) / solvers)});
      ++added;
    }
  }
  if (added == 0) {
    return 0;
  }
  batch.instances.push_back(suite_->instance(group, copy));
  return plan.work_per_instance;
}

}  // namespace katspp::runner
