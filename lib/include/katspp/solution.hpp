// Paths, their costs, and what is proved about them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/matrix.hpp"
#include "katspp/problem.hpp"
#include "katspp/work.hpp"

namespace katspp {

/// Nodes in the order visited, ends included. An idle salesman's path is {s, t}, even if s = t;
/// just the named end if the other is free; and empty if both are free.
using Path = std::vector<Node>;

/// Wall times by phase.
struct Seconds {
  std::optional<double> read;
  std::optional<double> metric;
  double solve = 0;
  /// For a search: how long after its start the returned cost was first reached.
  std::optional<double> to_best;
};

struct Solution {
  std::string solver;
  std::vector<Path> paths;
  std::vector<Cost> path_costs;
  /// The objective's value.
  Cost cost = 0;
  /// No solution with exactly k paths costs less. For the fewest paths, k is the number returned.
  Cost lower_bound = 0;
  /// Exactly k paths, at the lower bound. For the fewest paths, k is `least_k`.
  bool optimal = false;
  /// The proven factor: cost ≤ guarantee · OPT.
  std::optional<double> guarantee;
  /// The value of LP (1) in stored units, if it was asked for.
  std::optional<double> lp;
  /// When solved on the closure: each path expanded into arcs of the input.
  std::vector<Path> walks;
  /// The clock or a stop request ended the work, so another run may differ.
  bool cut_short = false;
  Work work;
  Seconds seconds;
  /// For the fewest paths: it is proved that no solution has fewer than this.
  std::optional<int> least_k = {};

  /// A solution with these paths and their costs. Throws NoSolutionFound if one uses a missing arc.
  static Solution of(const CostMatrix& costs, Objective objective, std::vector<Path> paths);
  /// The same with the problem's objective and service.
  static Solution of(const CostMatrix& costs, const Problem& problem, std::vector<Path> paths);
};

/// The sum of the path's arcs, or kMissing.
Cost path_cost(const CostMatrix& costs, const Path& path);
/// The same with the service at its stops.
Cost path_cost(const CostMatrix& costs, const Problem& problem, const Path& path);

}  // namespace katspp
