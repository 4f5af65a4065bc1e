// Judging a claim on OPT, given bounds on it.
#pragma once

#include "katspp/record.hpp"

namespace katspp::checks {

Verdict judge(const ClaimOnOptimum& claim, const OptimumBounds& bounds);

}  // namespace katspp::checks
