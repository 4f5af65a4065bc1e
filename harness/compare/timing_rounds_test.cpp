#include "harness/compare/timing_rounds.hpp"

#include <gtest/gtest.h>

#include "lib/base/random.hpp"

namespace katspp::compare {
namespace {

using statistics::Change;

/// Three solvers with one job each, of which the last is ten times as noisy as the others.
class SimulatedRounds : public ::testing::Test {
 protected:
  /// Runs to the end, with the first solver slower by `factor`.
  std::vector<SeriesChange> run(double factor, double threshold) {
    const std::vector<JobResult> jobs = {{.solver = "a"}, {.solver = "b"}, {.solver = "c"}};
    TimingRounds rounds({{&jobs[0], &jobs[0]}, {&jobs[1], &jobs[1]}, {&jobs[2], &jobs[2]}},
                        threshold);
    while (!rounds.next_jobs().empty()) {
      std::vector<std::optional<TimedJob>> times(jobs.size());
      for (const std::size_t job : rounds.next_jobs()) {
        const double noise = (job == 2 ? 0.1 : 0.01) * (random.unit() - random.unit());
        times[job] = {1e-3, 1e-3 * (job == 0 ? factor : 1) * std::exp(noise), 1e-2};
      }
      rounds.add_round(times);
    }
    return rounds.changes();
  }

  base::Random random{1};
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

}  // namespace
}  // namespace katspp::compare
