// The interface of a routing algorithm.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "katspp/matcher.hpp"
#include "katspp/solution.hpp"

namespace katspp {

/// What a solver is given. The matrix and the problem outlive the call.
struct Task {
  const CostMatrix& costs;
  const Problem& problem;
  /// The costs obey the triangle inequality. Without it no factor can be claimed.
  bool metric = false;
};

/// The subroutine of the makespan covers (Theorems A.5 and A.6).
enum class Oracle {
  /// Exact on small instances, otherwise the heuristic.
  kAuto,
  kExact,
  kHeuristic,
};

/// The steps of the built-in solvers, for the harness's checks.
struct Trace;

struct SolverOptions {
  /// Algorithm 1's trade-off: at most k + k/b paths. The default, k + 1, gives exactly k.
  std::optional<int> b;
  /// Null means `auto`.
  const Matcher* matcher = nullptr;
  Oracle oracle = Oracle::kAuto;
  /// orienteering-cover: the oracle's paths end anywhere, and are then extended to the sink.
  bool free_end = false;
  /// Seconds of wall time. Without a limit the result depends on the seed alone.
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  int threads = 1;
  /// When this turns true, a search returns the best that it has.
  const std::atomic<bool>* stop = nullptr;
  Trace* trace = nullptr;
};

/// A pure function of task, options and seed.
struct Solver {
  std::string name;
  std::string summary;
  /// Throws Infeasible only with a proof, and NoSolutionFound otherwise.
  std::function<Solution(const Task&, const SolverOptions&)> solve;
  /// Why the solver does not take a task, as in "it needs exactly two pairs", or nothing if it
  /// does. A solver without this function takes every task.
  std::function<std::optional<std::string>(const Task&, const SolverOptions&)> refusal;
};

}  // namespace katspp
