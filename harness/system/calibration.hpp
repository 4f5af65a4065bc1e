// A fixed piece of work, whose time tells how fast the machine is at the moment.
#pragma once

#include <cstdint>

namespace katspp::system {

/// Takes some tens of microseconds, in the first-level cache, and returns a checksum. Stored runs
/// are compared by its time, so it must never change.
std::uint64_t run_calibration_workload();

}  // namespace katspp::system
