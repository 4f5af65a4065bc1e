// Rectangular and sparse problems with integer costs, for whichever matcher is chosen.
//
// Our own matchers take them as they are where their method allows. Any other sees a square problem
// through a view, whose further rows cost 0 in every column.
#pragma once

#include <cstdint>
#include <optional>

#include "katspp/linear_assignment.hpp"
#include "lib/matching/any/arc_table.hpp"

namespace katspp::matching {

/// The highest cost that every matcher takes at every size, and at which ours compute in 32 bits.
inline constexpr Cost kHighestNarrowCost = (1 << 26) - 1;

/// Row by row, with no more rows than columns. Entries are kMissingEntry or at most `max_cost`.
struct Rectangle {
  int rows;
  int columns;
  const std::int32_t* entries;
  Cost max_cost;
};

/// Whether the choice of a method is left to us.
bool is_auto(const AssignOptions& options);
/// Whether the chosen matcher works on the arcs of a sparse problem.
bool takes_arcs(const AssignOptions& options);
/// Whether it works on a rectangle without further rows.
bool takes_rectangles(const AssignOptions& options);

// Each assigns every row or returns nothing. No column's dual is above 0, and that of a free column
// is 0. The result's `cost` is not set.
std::optional<Assignment> match_integers(const Rectangle& costs, const AssignOptions& options);
std::optional<Assignment> match_integers(const ArcTable<Cost>& costs, const AssignOptions& options);

}  // namespace katspp::matching
