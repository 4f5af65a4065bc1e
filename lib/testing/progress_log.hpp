// Records a solver's calls of SolverOptions::on_progress, and holds them to their contract.
#pragma once

#include <gtest/gtest.h>

#include <atomic>
#include <functional>
#include <thread>
#include <vector>

#include "katspp/solver.hpp"

namespace katspp::testing {

class ProgressLog {
 public:
  /// The log must outlive the callback.
  std::function<void(const SolverProgress&)> callback() {
    return [this](const SolverProgress& progress) {
      ASSERT_FALSE(is_in_call_.exchange(true)) << "two calls at once";
      std::this_thread::yield();
      calls_.push_back(progress);
      is_in_call_ = false;
    };
  }

  [[nodiscard]] const std::vector<SolverProgress>& calls() const { return calls_; }

  /// Each call improves on the one before, and the last equals the solution.
  void expect_to_end_in(const Solution& solution) const {
    SolverProgress last;
    for (const SolverProgress& call : calls_) {
      EXPECT_GE(call.seconds, last.seconds);
      EXPECT_LE(call.cost.value_or(kMissing), last.cost.value_or(kMissing));
      EXPECT_GE(call.lower_bound, last.lower_bound);
      EXPECT_TRUE(call.cost != last.cost || call.lower_bound != last.lower_bound);
      last = call;
    }
    EXPECT_EQ(last.cost, solution.cost);
    EXPECT_EQ(last.lower_bound, solution.lower_bound);
  }

 private:
  std::atomic<bool> is_in_call_ = false;
  std::vector<SolverProgress> calls_;
};

}  // namespace katspp::testing
