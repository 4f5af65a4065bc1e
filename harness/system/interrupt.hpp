// Ctrl-C and SIGTERM as a request to stop.
#pragma once

#include <atomic>

namespace katspp::system {

/// From now on SIGINT or SIGTERM sets the returned flag. Another, a second later, ends the program.
const std::atomic<bool>& catch_interrupts();

/// Throws Unfinished if an interrupt was caught.
void stop_if_interrupted();

}  // namespace katspp::system
