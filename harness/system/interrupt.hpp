// Ctrl-C and SIGTERM as a request to stop.
#pragma once

#include <atomic>

namespace katspp {

/// From now on the first SIGINT or SIGTERM sets the returned flag, and a later one ends the
/// program.
const std::atomic<bool>& catch_interrupts();

}  // namespace katspp
