#include "harness/runner/plan.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <thread>

#include "harness/runner/memory_gate.hpp"
#include "harness/runner/progress.hpp"
#include "lib/base/random.hpp"

namespace katspp::runner {
namespace {

suite::Suite random_suite(base::Random& random) {
  suite::Suite suite{.repetitions = random.between(1, 2),
                     .solvers = {{.label = "a"}, {.label = "b"}}};
  for (int group = random.between(1, 6); group > 0; --group) {
    suite.groups.push_back({.base = {.id = std::to_string(group), .n = random.between(1, 300)},
                            .count = random.between(1, 20)});
  }
  return suite;
}

TEST(Plan, ShardsDivideTheJobsByInstanceAndDifferByAtMostOneInstanceOfWork) {
  for (int seed = 0; seed < 100; ++seed) {
    base::Random random(seed);
    const suite::Suite suite = random_suite(random);
    const int shards = random.between(1, 9);
    std::map<std::uint64_t, int> times_planned;
    std::map<std::string, int> shard_of;
    std::map<std::string, double> work_of;
    std::vector<double> loads(shards);
    for (int shard = 0; shard < shards; ++shard) {
      Plan plan(suite, {shard, shards}, random.between(1, 4));
      while (const std::optional<Batch> batch = plan.next_batch()) {
        for (const Job& job : batch->jobs) {
          const std::string& id = batch->instances[job.instance].id;
          ++times_planned[job.index];
          EXPECT_EQ(shard_of.try_emplace(id, shard).first->second, shard);
          work_of[id] += batch->estimated_work(job);
          loads[shard] += batch->estimated_work(job);
        }
      }
    }
    std::map<std::uint64_t, int> each_once;
    for (const suite::InstanceGroup& group : suite.groups) {
      for (int job = 0; job < group.count * 2 * suite.repetitions; ++job) {
        each_once.emplace(each_once.size(), 1);
      }
    }
    EXPECT_EQ(times_planned, each_once);
    const double heaviest = std::ranges::max_element(work_of, {}, [](const auto& entry) {
                              return entry.second;
                            })->second;
    EXPECT_LE(std::ranges::max(loads) - std::ranges::min(loads), heaviest + 1e-6) << seed;
  }
}

TEST(MemoryGate, NeverAdmitsMoreThanItsBudgetButAdmitsAnOversizedRequestAlone) {
  MemoryGate gate(10);
  std::atomic<int> held = 0;
  std::atomic<int> admitted = 0;
  std::vector<std::jthread> threads;
  for (const int bytes : {3, 4, 6, 7, 25}) {
    threads.emplace_back([&, bytes] {
      for (int round = 0; round < 50; ++round, ++admitted) {
        const MemoryGate::Pass pass(gate, bytes);
        EXPECT_LE(held += bytes, std::max(bytes, 10));
        std::this_thread::yield();
        held -= bytes;
      }
    });
  }
  threads.clear();
  EXPECT_EQ(admitted, 250);
}

TEST(Progress, ExtrapolatesTheTimeLeft) {
  EXPECT_EQ(progress_line(0.25, 1200, 2, 25), "25% | 1200 jobs | 2 findings | ETA 1:15");
}

}  // namespace
}  // namespace katspp::runner
