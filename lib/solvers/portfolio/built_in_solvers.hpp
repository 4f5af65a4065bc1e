// The built-in solvers.
#pragma once

#include <vector>

#include "katspp/solver.hpp"

namespace katspp::portfolio {

const std::vector<Solver>& built_in_solvers();

}  // namespace katspp::portfolio
