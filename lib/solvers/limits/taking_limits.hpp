// The entry to the solving under limits.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::limits {

/// The solver, now also taking every limit, service and `fewest`. On plain problems it must refuse
/// nothing, return exactly k paths, and take a start and a time limit.
Solver taking_limits(Solver solver);

}  // namespace katspp::limits
