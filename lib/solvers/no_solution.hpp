// What a solver throws when it has no solution, by what may stand in the way of one.
#pragma once

#include "katspp/error.hpp"
#include "katspp/problem.hpp"

namespace katspp::solvers {

inline Infeasible no_way(const Problem& problem) {
  return Infeasible(problem.limits.any()
                        ? "no solution exists: no way to visit all nodes keeps to the limits"
                        : "every way to visit all nodes needs a missing arc");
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
