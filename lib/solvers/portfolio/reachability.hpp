// Proofs of infeasibility that a person can act on: a node that cannot be reached, or left.
//
// A few graph searches, each O(n) on a dense matrix and at most O(n²). Finding nothing proves
// nothing, since visiting each node just once may still be impossible.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/matrix.hpp"
#include "katspp/problem.hpp"

namespace katspp::portfolio {

enum class Passing {
  /// As in a solution: a path does not pass through a named end.
  kInnerNodes,
  /// As on the closure.
  kAllNodes,
};

/// A sentence that names a node and proves that there is no solution, or nothing.
std::optional<std::string> find_cut_off_node(const CostMatrix& costs, const Problem& problem,
                                             const std::vector<std::string>& names,
                                             Passing passing);

}  // namespace katspp::portfolio
