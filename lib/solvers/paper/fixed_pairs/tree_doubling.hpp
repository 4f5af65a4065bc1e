// `tree-doubling`: General k-ATSPP on a symmetric metric within 3·OPT.
//
// Method: find the cheapest forest in which each tree holds one named end. A salesman walks round
// the tree of his source, goes to his sink, and walks round its tree; shortcuts leave a path.
// Complexity: O(n² + k).
// Limits: the sum objective and symmetric costs. Without the triangle inequality there is no
// factor. Friggstad, "Multiple Traveling Salesmen in Asymmetric Metrics", Theorem A.1.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::paper {

Solver tree_doubling_solver();

}  // namespace katspp::paper
