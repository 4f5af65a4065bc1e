// `auto`: the best solution in the time allowed, with a lower bound and the paper's factor.
//
// On a metric it first runs those of the paper's algorithms that apply. Every later stage only
// lowers the cost, so the best of their factors still holds. The local search then takes turns with
// exact-dp and branch-cut, until the cost meets the bound or the work or time is spent.
#pragma once

#include "katspp/solver.hpp"

namespace katspp::portfolio {

Solver auto_solver();

}  // namespace katspp::portfolio
