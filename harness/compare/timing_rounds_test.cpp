#include "harness/compare/timing_rounds.hpp"

#include <gtest/gtest.h>

#include "lib/base/random.hpp"

namespace katspp::compare {
namespace {

using statistics::Change;

/// Three solvers with one job each, of which the last is ten times as noisy as the others.
class SimulatedRounds : public ::testing::Test {
 protected:
  /// Runs to the end or to `most_rounds`, with the first solver slower by `factor`.
  std::vector<SeriesChange> run(double factor, double threshold, int most_rounds = 10'000) {
    const std::vector<JobResult> jobs = {{.solver = "a"}, {.solver = "b"}, {.solver = "c"}};
    TimingRounds rounds({{&jobs[0], &jobs[0]}, {&jobs[1], &jobs[1]}, {&jobs[2], &jobs[2]}},
                        threshold);
    std::vector<int> turns(jobs.size());
    for (int round = 0; round < most_rounds && !rounds.next_jobs().empty(); ++round) {
      std::vector<std::optional<TimedJob>> times(jobs.size());
      for (const std::size_t job : rounds.next_jobs()) {
        const double noise = (job == 2 ? 0.1 : 0.01) * (random.unit() - random.unit());
        const bool new_first = turns.at(job)++ % 2 == 1;
        const double shift = noise + (new_first ? cost_of_going_first : -cost_of_going_first);
        times[job] = {1e-3, 1e-3 * (job == 0 ? factor : 1) * std::exp(shift), 1e-2, new_first};
      }
      rounds.add_round(times);
    }
    return rounds.changes();
  }

  base::Random random{1};
  /// As a logarithm of the time.
  double cost_of_going_first = 0;
};

TEST_F(SimulatedRounds, GiveTheTimeToTheSeriesThatAreStillOpen) {
  for (int trial = 0; trial < 20; ++trial) {
    const std::vector<SeriesChange> changes = run(1, 0.03);
    for (const SeriesChange& change : changes) {
      EXPECT_TRUE(change.verdict == Change::kNoWorse || change.verdict == Change::kBetter);
    }
    EXPECT_LE(changes[0].samples, 6);
    EXPECT_GE(changes[2].samples, changes[0].samples);
  }
}

TEST_F(SimulatedRounds, StopSoonAfterASlowdownIsFound) {
  for (int trial = 0; trial < 20; ++trial) {
    const std::vector<SeriesChange> changes = run(1.02, 0.01);
    EXPECT_EQ(changes[0].verdict, Change::kWorse);
    EXPECT_NE(changes[1].verdict, Change::kWorse);
    EXPECT_LT(changes[2].samples, 100);
  }
}

TEST_F(SimulatedRounds, DoNotTakeTheEffectOfGoingFirstForNoise) {
  cost_of_going_first = 0.1;
  for (int trial = 0; trial < 20; ++trial) {
    const std::vector<SeriesChange> changes = run(1.02, 0.01);
    EXPECT_EQ(changes[0].verdict, Change::kWorse);
    // As noise, the effect would need over a thousand.
    EXPECT_LE(changes[0].samples, 25);
  }
}

TEST_F(SimulatedRounds, KeepTheirRiskWhenThatEffectIsTakenOut) {
  cost_of_going_first = 0.1;
  int misses = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const SeriesChange change = run(1, 1e-9, 90)[0];
    EXPECT_LT(change.shift.high - change.shift.low, 0.02);
    misses += change.shift.low > 0 || change.shift.high < 0 ? 1 : 0;
  }
  // Each end may be wrong once in a hundred.
  EXPECT_LE(misses, 4);
}

}  // namespace
}  // namespace katspp::compare
