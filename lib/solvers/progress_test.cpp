#include "lib/solvers/progress.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "lib/testing/progress_log.hpp"

namespace katspp::solvers {
namespace {

TEST(ProgressReporter, PassesOnOnlyImprovements) {
  std::vector<std::pair<std::optional<Cost>, Cost>> calls;
  const SolverOptions options{.on_progress = [&](const SolverProgress& progress) {
    calls.emplace_back(progress.cost, progress.lower_bound);
  }};
  ProgressReporter reporter(options);
  reporter.report_bound(0);
  reporter.report_bound(3);
  reporter.report_cost(9);
  reporter.report_cost(9);
  reporter.report(10, 4);
  reporter.report(8, 2);
  reporter.report(8, 4);
  EXPECT_EQ(calls, (decltype(calls){{std::nullopt, 3}, {9, 3}, {9, 4}, {8, 4}}));
}

TEST(ProgressReporter, LetsThreadsTakeTurns) {
  constexpr int kThreads = 4;
  constexpr Cost kOptimum = 200;
  testing::ProgressLog log;
  const SolverOptions options{.on_progress = log.callback()};
  ProgressReporter reporter(options);
  std::vector<std::thread> threads;
  threads.reserve(kThreads);
  for (int thread = 0; thread < kThreads; ++thread) {
    threads.emplace_back([&] {
      for (Cost gap = kOptimum; gap >= 0; --gap) {
        reporter.report_cost(kOptimum + gap);
        reporter.report_bound(kOptimum - gap);
      }
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  Solution optimum;
  optimum.cost = optimum.lower_bound = kOptimum;
  log.expect_to_end_in(optimum);
}

}  // namespace
}  // namespace katspp::solvers
