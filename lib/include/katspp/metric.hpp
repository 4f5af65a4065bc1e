// The directed triangle inequality: testing it, and restoring it by shortest paths.
#pragma once

#include <optional>

#include "katspp/matrix.hpp"

namespace katspp {

/// Distinct nodes with d(from, to) > d(from, via) + d(via, to). A missing arc counts as infinite.
struct Violation {
  Node from = 0;
  Node via = 0;
  Node to = 0;
};

/// A violating triple, the same whatever the threads, or nothing for a metric. O(n³).
std::optional<Violation> find_violation(const CostMatrix& costs, int threads = 1);

/// The costs of shortest paths, computed in place where they fit. O(n³). The diagonal must be zero.
/// Throws InputError if a shortest path costs more than kMaxCost.
CostMatrix metric_closure(CostMatrix costs, int threads = 1);

}  // namespace katspp
