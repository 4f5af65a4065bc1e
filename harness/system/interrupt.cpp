#include "harness/system/interrupt.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

#include "katspp/error.hpp"

namespace katspp::system {
namespace {

std::atomic<bool> interrupt_caught = false;
std::atomic<std::int64_t> first_interrupt_millis = 0;

// Programs such as timeout(1) deliver one request twice, so a quick repeat is not a second one.
void on_interrupt(int /*signal*/) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t millis = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (!first_interrupt_millis.compare_exchange_strong(first, millis) && millis - first > 1000) {
    _exit(kExitUnfinished);
  }
  interrupt_caught = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupt_caught;
}

void stop_if_interrupted() {
  if (interrupt_caught) {
    throw Unfinished("interrupted");
  }
}

}  // namespace katspp::system
