// Algorithm 1: between k and k + k/b paths that cost at most L = (b+1)·floor(log2 n) times LP (1).
//
// Problem: k-ATSPP with any form of endpoints but fixed pairs. n counts the reduced metric's nodes.
// Method: add up L cheapest path/cycle covers, setting aside the cycles that they form, round the
// acyclic rest to paths, and graft the cycles back.
// Complexity: one assignment problem for each distinct cover. There are at most min(L, n), seldom
// more than ten, and each starts from the duals of the last. Memory is O(n + k) for each.
// Limits: without the triangle inequality there is no factor, and a shortcut may meet a missing
// arc. For the makespan the factor is k·L.
// Friggstad, "Multiple Traveling Salesmen in Asymmetric Metrics", Theorems 1.1, 2.13 and 2.14.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::paper {

Solver bicriteria_solver();

/// What it guarantees on a metric: L, or k·L for the makespan.
std::int64_t bicriteria_factor(const Task& task, int b);

/// Runs Algorithm 1 on any task. Fixed pairs are relaxed to any pairing.
Solution solve_bicriteria(const Task& task, const SolverOptions& options);

}  // namespace katspp::paper
