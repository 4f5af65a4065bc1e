// A small dense matrix in doubles and on the stack, where any set-up would outweigh the solving.
//
// Each row gets a shortest augmenting path, in O(rows² · columns) time in all. Rounding could spoil
// that, so the answer is kept only if its duals prove it as closely as refinement's would.
#pragma once

#include <optional>

#include "lib/matching/any/stored_matrix.hpp"

namespace katspp::matching {

/// Up to this many entries, setting up the vector kernels' arrays takes longer than a plain solve.
inline constexpr int kMostEntriesOfSmallMatrix = 400;

/// Returns nothing if it cannot prove an answer, as for invalid entries or an infeasible problem.
std::optional<LinearAssignment> assign_small(const StoredMatrix& matrix);

}  // namespace katspp::matching
