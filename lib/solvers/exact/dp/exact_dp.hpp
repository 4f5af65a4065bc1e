// `exact-dp`: the optimum of a small instance, for every form of ends, both objectives, all
// limits and any costs.
//
// Salesmen are added one at a time to a table of the best way to visit each subset of the m inner
// nodes. For the sum, one salesman is one sweep of Held and Karp's recurrence (1962), O(2^m m²);
// for the makespan, or under limits, he is a subset convolution, O(3^m). At most m salesmen visit
// an inner node, so the time does not grow with k. A first run that counts paths finds the fewest.
// It takes m ≤ 20, and fewer where there are many distinct ends.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::exact {

/// It refuses what would take more than these few seconds.
inline constexpr double kMostDpSteps = 4e9;

/// It has no solution before it ends, so at a deadline it throws NoSolutionFound.
Solver exact_dp_solver();

/// An estimate of the solver's work, in steps of about a nanosecond. Infinite if the subsets are
/// too many to store. Takes O(n + k log k).
double exact_dp_steps(const Task& task);

}  // namespace katspp::exact
