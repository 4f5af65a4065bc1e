// Our own back ends for the linear assignment problem. Each is exact, reads the matrix in place,
// needs O(n) further memory and runs on one thread. Each one's file describes its method.
#pragma once

#include "katspp/matcher.hpp"

namespace katspp::matching {

std::optional<Assignment> match_auto(const AssignmentProblem& problem, const MatchOptions& options);
std::optional<Assignment> match_jv(const AssignmentProblem& problem, const MatchOptions& options);
std::optional<Assignment> match_sparse(const AssignmentProblem& problem,
                                       const MatchOptions& options);
std::optional<Assignment> match_auction(const AssignmentProblem& problem,
                                        const MatchOptions& options);

}  // namespace katspp::matching
