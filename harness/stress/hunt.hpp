// `stress --hunt`: the worst metrics that a search finds, saved and then checked as a run.
#pragma once

#include <iosfwd>

#include "harness/runner/run_suite.hpp"
#include "harness/stress/hunt_goal.hpp"

namespace katspp::stress {

/// Saves the record holder for each k as GOAL-kK.json in the run's folder as soon as it is found.
/// The ratio is that of the suite's worst solver, if it lists any. Returns the exit code, or ends
/// the process with 1 if a phase passes the goal's limit.
int run_hunt(const HuntGoal& goal, suite::Suite suite, double seconds,
             const runner::RunSettings& settings, const Catalog& catalog, std::ostream& out,
             std::ostream& err);

}  // namespace katspp::stress
