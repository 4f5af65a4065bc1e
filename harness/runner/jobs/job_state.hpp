// What a worker is doing, in memory that it shares with the harness. Reading it there costs the
// worker nothing, and it outlasts a crash.
#pragma once

#include <atomic>
#include <chrono>

#include "lib/base/descriptor.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::runner {

/// `ab` reads the state of other releases' workers, so phases and members are only ever appended.
enum class Phase {
  kIdle,
  kBuildingInstance,
  kSolving,
  kRunningCommand,
  kChecking,
  kFindingReference
};

inline constexpr text::EnumNames<Phase, 6> kPhaseNames = {"idle",    "instance", "solve",
                                                          "command", "check",    "reference"};

struct JobState {
  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  void enter(Phase next) {
    // In this order, a reader never pairs the new phase with the start of the old one.
    since = now();
    phase = next;
  }

  std::atomic<Phase> phase = Phase::kIdle;
  std::atomic<double> since = 0;
  /// The worker's CPU time when solving began.
  std::atomic<double> cpu_at_start = 0;
  /// Of the instance, once it is built.
  std::atomic<int> k = 0;
  /// Asks the solver to return the best that it has.
  std::atomic<bool> stop = false;
};

/// A JobState in a memory file.
class SharedJobState {
 public:
  /// A fresh one.
  SharedJobState();
  /// The one behind an inherited descriptor.
  explicit SharedJobState(base::Descriptor file);
  SharedJobState(const SharedJobState&) = delete;
  SharedJobState& operator=(const SharedJobState&) = delete;
  ~SharedJobState();

  [[nodiscard]] int descriptor() const { return file_.get(); }
  [[nodiscard]] JobState& get() const { return *state_; }

 private:
  base::Descriptor file_;
  JobState* state_;
};

}  // namespace katspp::runner
