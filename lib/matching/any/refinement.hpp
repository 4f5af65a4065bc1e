// Real costs by integer matchers: iterative refinement of the duals.
//
// A round subtracts the duals so far from the costs, rounds down to a unit, and solves that. As the
// costs were only lowered, the new duals are feasible for the true ones, and the assignment's gap
// to them is below one unit a row. No entry whose reduced cost exceeds the gap is in an optimum, so
// the next round caps those and can afford a far finer unit. It also has few entries below the cap,
// and is solved as a sparse problem. Two rounds are the rule, and a stand-in adds one or two.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "lib/matching/any/arc_table.hpp"
#include "lib/matching/any/real_kernels.hpp"

namespace katspp::matching {

/// The gap to reach, relative to the chosen costs. The rest of the promised 10^-12 is left to the
/// rounding of the duals.
inline constexpr double kRelativeGap = 2.5e-13;
/// Whole numbers below this are exact as doubles.
inline constexpr double kExactWholes = 0x1p53;

/// How the costs of a round become integers.
struct Quantisation {
  std::span<const double> row_offsets;
  std::span<const double> column_offsets;
  /// A power of two.
  double unit;
  Cost cap;

  [[nodiscard]] double reduced(int row, int column, double cost) const {
    return cost - column_offsets[column] - row_offsets[row];
  }
  [[nodiscard]] double ceiling() const { return static_cast<double>(cap) * unit; }
  [[nodiscard]] Cost units(double reduced_cost) const {
    return static_cast<Cost>(std::clamp(reduced_cost / unit, 0.0, static_cast<double>(cap)));
  }
};

/// Costs to minimise, with at least one row and no more rows than columns.
class RealCosts {
 public:
  virtual ~RealCosts() = default;

  [[nodiscard]] virtual int rows() const = 0;
  [[nodiscard]] virtual int columns() const = 0;
  [[nodiscard]] virtual CostRange range() const = 0;
  /// Multiplies every cost by a power of two.
  virtual void scale(double factor) = 0;
  /// The dearest cost below `bound`, or minus infinity.
  [[nodiscard]] virtual double most_below(double bound) const = 0;
  /// Gives the entries that cost `dearest` a lower cost, and makes any dearer ones missing.
  virtual void replace(double dearest, double lower) = 0;
  [[nodiscard]] virtual double at(int row, int column) const = 0;
  /// The highest cap that match() takes.
  [[nodiscard]] virtual Cost highest_cap() const = 0;
  /// As match_integers, on all entries.
  [[nodiscard]] virtual std::optional<Assignment> match(const Quantisation& how) const = 0;
  /// The entries below the cap, unless they are too many to be worth listing.
  [[nodiscard]] virtual std::optional<ArcTable<Cost>> below_cap(const Quantisation& how) const = 0;
};

/// Returns nothing if no assignment exists. The costs may be left changed.
std::optional<LinearAssignment> refine(RealCosts& costs, const AssignOptions& options);

/// Throws InputError.
[[noreturn]] void refuse_invalid_entries(const AssignOptions& options);

}  // namespace katspp::matching
