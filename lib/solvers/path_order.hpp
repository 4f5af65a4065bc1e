// Handing paths to the salesmen whose ends they have.
#pragma once

#include <vector>

#include "katspp/solution.hpp"

namespace katspp::solvers {

/// Reorders the k paths of a solution so that path i has the i-th source, and also the i-th sink
/// where the problem leaves no choice of pairing. Paths with the same ends keep their order.
std::vector<Path> in_salesman_order(const Problem& problem, std::vector<Path> paths);

}  // namespace katspp::solvers
