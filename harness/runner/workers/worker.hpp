// Worker processes, from both sides.
//
// The harness starts its own program as `katspp --worker SCRATCH`. The worker reads one batch a
// line from kRequestDescriptor, and for each job writes a line to kReplyDescriptor: a digit for the
// status and then the record, which is absent if the solver does not apply. A line that starts with
// kGiveUpMark says why no job can be run. Whatever a solver prints goes to a pipe of its own.
// `ab` speaks this protocol to other releases, so it may gain members but never change.
#pragma once

#include <memory>
#include <string>

#include "harness/runner/workers/runner.hpp"

namespace katspp::runner {

inline constexpr const char* kWorkerFlag = "--worker";
inline constexpr int kRequestDescriptor = 3;
inline constexpr int kReplyDescriptor = 4;
inline constexpr int kStateDescriptor = 5;
inline constexpr char kGiveUpMark = '!';

std::unique_ptr<Runner> make_isolated_runner(const std::string& program);

/// The worker's side. When the harness goes, however it goes, the worker ends its descendants,
/// removes `scratch` and exits.
[[noreturn]] void serve_as_worker(const Catalog& catalog, const std::string& scratch);

}  // namespace katspp::runner
