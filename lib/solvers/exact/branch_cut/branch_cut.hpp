// `branch-cut`: the least sum for every form of ends, fixed pairs included, on any costs.
//
// Branch and bound over LP (1), with arcs priced in and cuts separated at every branch, much as in
// Fischetti and Toth (1997). Fixed pairs add cuts that make each source reach its own sink. A
// branch is dropped only on a bound that holds in exact arithmetic. The time is exponential at
// worst; a few hundred nodes usually take seconds.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"
#include "lib/solvers/progress.hpp"

namespace katspp::exact {

struct BranchCutRequest {
  /// Null, or the k paths of a solution. Without them the local search provides the first one.
  const std::vector<Path>* start = nullptr;
  /// A proved bound. The search stops at a solution of this cost.
  Cost lower_bound = 0;
  /// The work allowed, as for lp_bound(): 10^9 steps take about a second. Nothing means no limit.
  std::optional<std::uint64_t> steps;
  base::Deadline deadline;
  std::uint64_t seed = 1;
  /// Null, or where to add the proof of the bound.
  Trace* trace = nullptr;
  /// Null, or where to report each better sum and bound.
  solvers::ProgressReporter* progress = nullptr;
};

struct BranchCutResult {
  /// The best solution found, never worse than the start, with its bound. `cut_short` is set only
  /// if the deadline, rather than the work limit, ended the search.
  std::optional<Solution> solution;
  /// Holds even without a solution. kMissing proves that there is none.
  Cost lower_bound = 0;
};

/// The task's objective must be the sum.
BranchCutResult branch_cut(const Task& task, const BranchCutRequest& request);

Solver branch_cut_solver();

}  // namespace katspp::exact
