// A run of random jobs that lasts a given time.
#pragma once

#include <iosfwd>

#include "harness/runner/run_suite.hpp"

namespace katspp::stress {

/// Beyond this many jobs only findings are recorded, so that a long run cannot fill the disk.
inline constexpr std::uint64_t kMostStressRecords = 100'000;

/// Draws jobs for `seconds`, lets those under way finish, and returns the exit code.
int run_stress(const suite::Suite& suite, double seconds, const runner::RunSettings& settings,
               const Catalog& catalog, std::ostream& out, std::ostream& err);

}  // namespace katspp::stress
