// Random costs and problems that lean towards what breaks solvers.
#pragma once

#include "katspp/matrix.hpp"
#include "katspp/problem.hpp"
#include "lib/base/random.hpp"

namespace katspp::model {

/// All zeros, heavy ties, ordinary or 64-bit costs; sometimes symmetric or with missing arcs.
/// O(size³), for up to 64 nodes.
CostMatrix corner_costs(base::Random& random, int size, bool metric);

/// Any form of ends, which may coincide, with k sometimes above the node count.
Problem corner_problem(base::Random& random, int size, Objective objective);

/// Gives the problem some of the limits, a service and `fewest`, at values that often bind and
/// sometimes leave no solution.
void add_corner_limits(base::Random& random, const CostMatrix& costs, Problem& problem);

}  // namespace katspp::model
