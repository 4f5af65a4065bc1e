// What a solver throws when it has no solution, by what may stand in the way of one.
#pragma once

#include <algorithm>
#include <span>

#include "katspp/error.hpp"
#include "katspp/solver.hpp"

namespace katspp::solvers {

inline Infeasible no_way(const Task& task) {
  if (!task.problem.limits.any()) {
    return Infeasible("every way to visit all nodes needs a missing arc");
  }
  const bool has_missing_arcs =
      task.costs.visit([]<typename Entry>(std::span<const Entry> entries) {
        return std::ranges::find(entries, kMissingEntry<Entry>) != entries.end();
      });
  return Infeasible(
      has_missing_arcs
          ? "no solution exists: every way to visit all nodes needs a missing arc or breaks a limit"
          : "no solution exists: every way to visit all nodes breaks a limit");
}

inline Infeasible too_long_for_k() {
  return Infeasible(
      "no solution exists: a lower bound shows that one of the paths must be too long");
}

inline NoSolutionFound no_way_found(const Problem& problem) {
  return NoSolutionFound(
      problem.limits.any() ? "found no solution within the limits; one may still exist"
                           : "found no solution that avoids the missing arcs; one may still exist");
}

}  // namespace katspp::solvers
