#include "harness/system/watchdog.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <iostream>

namespace katspp::system {

Watchdog::Watchdog(int exit_code, std::function<std::string()> last_words)
    : exit_code_(exit_code),
      last_words_(std::move(last_words)),
      thread_([this](const std::stop_token& stop) { watch(stop); }) {}

void Watchdog::enter(std::string phase, double seconds) {
  const std::lock_guard lock(mutex_);
  phase_ = std::move(phase);
  seconds_ = seconds;
  deadline_ = base::Deadline(seconds);
}

void Watchdog::rest() {
  const std::lock_guard lock(mutex_);
  deadline_ = {};
}

void Watchdog::watch(const std::stop_token& stop) {
  constexpr auto kPeriod = std::chrono::milliseconds(100);
  std::unique_lock lock(mutex_);
  while (!stopping_.wait_for(lock, stop, kPeriod, [&] { return stop.stop_requested(); })) {
    if (deadline_.passed()) {
      end_process();
    }
  }
}

void Watchdog::end_process() const {
  std::string more;
  try {
    more = last_words_ ? "; " + last_words_() : "";
  } catch (const std::exception& error) {
    more = fmt::format("; {}", error.what());
  }
  std::cout.flush();
  std::cerr << fmt::format("katspp: {} exceeded its limit of {:g} s{}\n", phase_, seconds_, more);
  std::_Exit(exit_code_);
}

}  // namespace katspp::system
