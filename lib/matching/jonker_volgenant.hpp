// Shortest augmenting paths on the full matrix (Jonker and Volgenant, 1987). O(n³).
#pragma once

#include "katspp/matcher.hpp"

namespace katspp {

std::optional<Assignment> match_by_jv(const AssignmentProblem& problem, const MatchOptions& options);

}  // namespace katspp
