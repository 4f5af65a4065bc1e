// A time limit for work that runs in the harness's own process, where nothing can interrupt it.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "lib/base/clock.hpp"

namespace katspp::system {

/// Watches the phases of one thread. If a phase passes its limit, the watchdog prints the phase and
/// the limit and ends the whole process at once, since a thread cannot be stopped from outside.
class Watchdog {
 public:
  /// `last_words` is called just before the end, on another thread. It may save evidence, and
  /// returns text to add to the message. Until it returns, enter() and rest() block.
  explicit Watchdog(int exit_code, std::function<std::string()> last_words = {});

  /// Ends the previous phase. `phase` is the subject of a sentence, such as "reading a.csv".
  void enter(std::string phase, double seconds);
  /// Ends the previous phase, before work that has a limit of its own.
  void rest();

 private:
  void watch(const std::stop_token& stop);
  [[noreturn]] void end_process() const;

  int exit_code_;
  std::function<std::string()> last_words_;
  std::mutex mutex_;
  std::condition_variable_any stopping_;
  std::string phase_;
  double seconds_ = 0;
  base::Deadline deadline_;
  /// Last, so that it starts after the other members exist and is joined before they go.
  std::jthread thread_;
};

}  // namespace katspp::system
