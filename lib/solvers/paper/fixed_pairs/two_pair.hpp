// `two-pair`: General 2-ATSPP within (L + 1)·OPT, where L is Algorithm 1's factor at b = 3.
//
// Method: Algorithm 1 joins the two sources to the two sinks in some pairing. If the paths cross,
// they swap tails where that is cheapest.
// Complexity: Algorithm 1, and O(n²) for the swap.
// Limits: the sum objective. Without the triangle inequality there is no factor.
// Friggstad, "Multiple Traveling Salesmen in Asymmetric Metrics", Theorem 3.2.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::paper {

Solver two_pair_solver();

}  // namespace katspp::paper
