// A search for cheap solutions of every form, on any costs. It proves no factor.
//
// For the sum, the paths are joined into one tour. The first cover is patched into a start (Karp,
// 1979), which k-opt moves with kicks and then edge-assembly crossover improve. For the makespan,
// fixed pairs and limits, annealing moves nodes between the paths. Set-up takes O(n²) time;
// memory is O(n + k) for each tour of the population. docs/search.md has the details, and
// common/parameters.hpp the tuned values.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"
#include "lib/bounds/cover.hpp"
#include "lib/solvers/progress.hpp"

namespace katspp::search {

struct SearchRequest {
  /// Null, or the k paths of a solution. The result is never worse. Under limits they may
  /// break them, and are then repaired.
  const std::vector<Path>* start = nullptr;
  /// Null, or first_cover() of the task. The search is much stronger with it.
  const bounds::Cover* cover = nullptr;
  /// The search stops at this cost, and reports it as its bound.
  Cost lower_bound = 0;
  /// The work allowed; 10^8 steps take about a second. Nothing means until the deadline, or
  /// default_search_steps() if that has no limit.
  std::optional<std::uint64_t> steps;
  /// `seconds.to_best` is read from its clock.
  base::Deadline deadline;
  std::uint64_t seed = 1;
  int threads = 1;
  /// Null, or where to report the cost of each better solution.
  solvers::ProgressReporter* progress = nullptr;
};

/// A few seconds' work at 1,000 nodes, and under a millisecond's at 12.
std::uint64_t default_search_steps(int node_count);
/// The same, with an allowance for the task's paths and their balance.
std::uint64_t default_search_steps(const Task& task);

/// The best solution found, with exactly k paths, or nothing if none avoids the missing arcs
/// and keeps the limits. Those on the stops must leave room for a solution. Without a time limit
/// the result does not depend on the threads.
std::optional<Solution> local_search(const Task& task, const SearchRequest& request);

/// `local-search` on plain problems: the search above, from the first cover.
Solver local_search_solver();

}  // namespace katspp::search
