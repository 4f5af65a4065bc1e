// The interface of a routing algorithm.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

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

/// How far a solver has come.
struct SolverProgress {
  /// Since the solver started.
  double seconds = 0;
  /// Of the best solution so far, if there is one.
  std::optional<Cost> cost;
  Cost lower_bound = 0;
};

inline constexpr int kMaxPieces = 1'000'000;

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
  /// Empty, or the k paths of a solution to start from. The result is then never worse.
  std::vector<Path> start = {};
  /// A search calls this whenever its cost falls or its bound rises. The calls may come from any of
  /// its threads, but never two at once.
  std::function<void(const SolverProgress&)> on_progress = {};
  /// split-cover's trade-off c: at most (2 + c)·k paths, within 2 + L/c. The default is L.
  std::optional<int> pieces = {};
};

/// A result of the paper, which fixes a solver's factor and its number of paths.
enum class PaperTheorem {
  kNone,
  /// Theorem 1.1: Algorithm 1.
  kBicriteria,
  /// Theorem 3.2.
  kTwoPair,
  /// Theorem A.1.
  kTreeDoubling,
  /// Theorem A.2.
  kRootedCycles,
  /// Theorem A.5.
  kOrienteeringCover,
  /// Theorem A.6.
  kStrollCover,
  /// Corollary 4.1, by way of Algorithm 1.
  kRegretCover,
  /// Corollary 4.2, by way of Algorithm 1.
  kSplitCover,
};

/// What a solver promises, and so what the harness holds it to.
struct SolverPromise {
  /// Unless it is cut short, it returns an optimum or proves that there is no solution.
  bool exact = false;
  PaperTheorem theorem = PaperTheorem::kNone;
  /// It fills SolverOptions::trace with the theorem's steps, as the built-in solvers and those that
  /// pass their options on to one do.
  bool traced = false;
  /// The most paths that it returns beyond k. Without this function that is as many as the theorem
  /// allows, none for an exact solver, and otherwise k/b.
  std::function<int(const Task&, const SolverOptions&)> extra_paths = {};
};

/// For SolverPromise::extra_paths.
inline int no_extra_paths(const Task& /*task*/, const SolverOptions& /*options*/) {
  return 0;
}

/// The members of SolverOptions that a solver may have no use for.
enum class SolverOption {
  kB,
  kMatcher,
  kOracle,
  kFreeEnd,
  kTimeLimit,
  kSeed,
  kThreads,
  kStart,
  kPieces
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
  SolverPromise promise = {};
  /// The options that have an effect; a user who sets another is told so. Nothing means all.
  std::optional<std::vector<SolverOption>> options_used = {};
  /// It heeds the problem's limits, service and `fewest`, or refuses those that it cannot. Any
  /// other solver is given only plain problems.
  bool takes_limits = false;
};

}  // namespace katspp
