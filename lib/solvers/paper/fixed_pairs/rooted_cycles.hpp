// `rooted-cycles`: k round trips, each from its own root, within (floor(log2 m) + 1)·OPT for m
// inner nodes.
//
// Method: find the cheapest cycle cover in which only a root may take itself. A cycle through roots
// goes to one of them; any other cycle leaves one node for the next round, and is grafted back.
// Complexity: at most floor(log2 m) + 1 assignment problems, each on half the nodes of the last.
// Limits: the sum objective. Without the triangle inequality there is no factor.
// Friggstad, "Multiple Traveling Salesmen in Asymmetric Metrics", Theorem A.2, after Frieze,
// Galbiati and Maffioli (1982).
#pragma once

#include "katspp/solver.hpp"

namespace katspp::paper {

Solver rooted_cycles_solver();

}  // namespace katspp::paper
