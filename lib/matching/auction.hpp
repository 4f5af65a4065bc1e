// Bertsekas's auction with ε-scaling, as a way to nearly optimal prices.
//
// A free row takes its best column and raises the price by its margin over the second best, plus ε.
// Each phase starts from the last one's prices with a smaller ε. Costs are scaled up so that the
// last ε is a fraction of their unit; rounding the prices then leaves most rows on a best column,
// and shortest augmenting paths for the rest make the assignment and the duals exact. The number of
// bids hardly depends on the structure of the costs: O(n log C) of them, each O(n).
//
// Bertsekas, "The auction algorithm: a distributed relaxation method for the assignment problem",
// Annals of Operations Research 14, 1988.
#pragma once

#include "lib/matching/partial_assignment.hpp"

namespace katspp::matching {

/// Starts from the state's prices. Returns false if the problem is infeasible.
bool complete_by_auction(PartialAssignment& state);

}  // namespace katspp::matching
