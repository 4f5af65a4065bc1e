#include "lib/matching/any/refinement.hpp"

#include <fmt/core.h>

#include <cmath>

#include "katspp/error.hpp"
#include "lib/matching/any/arc_matcher.hpp"
#include "lib/matching/any/integer_problems.hpp"

namespace katspp::matching {
namespace {

/// Costs above this are first scaled down by its inverse, so that no sum of them overflows.
constexpr double kHugeCost = 0x1p980;
constexpr double kHugeCostFactor = 0x1p-40;

class Refinement {
 public:
  /// Every cost is a multiple of `grain`, unless that is 0.
  Refinement(const RealCosts& costs, double grain, const AssignOptions& options)
      : costs_(&costs), grain_(grain), options_(&options), chosen_(costs.rows()) {}

  std::optional<LinearAssignment> run(double least, double most) && {
    best_.row_duals.assign(costs_->rows(), least);
    best_.column_duals.assign(costs_->columns(), 0);
    best_.gap = kInfinity;
    for (double reach = most - least;; reach = 2 * best_.gap) {
      LinearAssignment next;
      if (!solve_round(reach, next)) {
        return std::nullopt;
      }
      const double goal = measure(next);
      if (next.gap + rounding_of(next) > goal) {
        prefer_old_duals(reach, next);
      }
      // Once the duals are as exact as doubles allow, the gap stops falling.
      const bool stalled = next.gap > best_.gap / 2;
      if (next.gap < best_.gap) {
        best_ = std::move(next);
      }
      if (stalled || best_.gap <= goal) {
        best_.work = work_;
        return std::move(best_);
      }
    }
  }

 private:
  /// The finest unit at which reduced costs up to `reach` stay below a cap of at most `highest`.
  [[nodiscard]] Quantisation quantisation(const LinearAssignment& offsets, double reach,
                                          Cost highest) const {
    const double exact =
        std::max(reach / static_cast<double>(highest - 1), std::numeric_limits<double>::min());
    const double unit = std::max(grain_, std::ldexp(1.0, std::ilogb(exact) + 1));
    return {offsets.row_duals, offsets.column_duals, unit, static_cast<Cost>(reach / unit) + 1};
  }

  /// The columns of a rectangle are not all assigned, so their duals cannot just be subtracted.
  /// Each keeps up to `reach` of its dual as a part of its costs. One that has more is then so
  /// cheap that it is assigned anyway. Returns the reach of these costs.
  static double keep_column_duals(double reach, LinearAssignment& offsets) {
    for (double& dual : offsets.column_duals) {
      dual = std::min(dual + reach, 0.0);
    }
    for (double& dual : offsets.row_duals) {
      dual -= reach;
    }
    return 2 * reach;
  }

  /// The round's answer if the entries below the cap suffice to find it and to prove it.
  [[nodiscard]] std::optional<Assignment> match_below_cap(const Quantisation& how) const {
    const std::optional<ArcTable<Cost>> arcs = costs_->below_cap(how);
    std::optional<Assignment> found = arcs ? match_arcs(*arcs, options_->stop) : std::nullopt;
    return found && *std::ranges::max_element(found->row_duals) <= how.cap ? found : std::nullopt;
  }

  bool solve_round(double reach, LinearAssignment& next) {
    const bool first = best_.columns.empty();
    next.row_duals = best_.row_duals;
    next.column_duals = best_.column_duals;
    if (!first && costs_->rows() < costs_->columns()) {
      reach = keep_column_duals(reach, next);
    }
    Quantisation how = quantisation(next, reach, highest_arc_cost(costs_->rows()));
    std::optional<Assignment> found =
        !first && takes_arcs(*options_) ? match_below_cap(how) : std::nullopt;
    if (!found) {
      how = quantisation(next, reach, costs_->highest_cap());
      found = costs_->match(how);
    }
    if (!found) {
      return false;
    }
    const auto add = [&](const std::vector<Cost>& units, std::vector<double>& duals) {
      for (std::size_t i = 0; i < duals.size(); ++i) {
        duals[i] += static_cast<double>(units[i]) * how.unit;
      }
    };
    add(found->row_duals, next.row_duals);
    add(found->column_duals, next.column_duals);
    next.columns = std::move(found->columns);
    work_ += found->work;
    return true;
  }

  /// Of the assignment last measured.
  [[nodiscard]] double gap_to(const LinearAssignment& duals,
                              const std::vector<int>& columns) const {
    long double gap = 0;
    for (int row = 0; row < costs_->rows(); ++row) {
      const long double row_dual = duals.row_duals[row];
      gap += std::abs(chosen_[row] - (row_dual + duals.column_duals[columns[row]]));
    }
    if (costs_->rows() < costs_->columns()) {
      std::vector<double> free_duals = duals.column_duals;
      for (const int column : columns) {
        free_duals[column] = 0;
      }
      gap -= std::accumulate(free_duals.begin(), free_duals.end(), 0.0);
    }
    return static_cast<double>(gap);
  }

  /// Sets the cost and the gap, and returns the gap that would be good enough. That follows the
  /// median cost, so that a stand-in which must be chosen does not excuse the other rows.
  double measure(LinearAssignment& next) {
    long double cost = 0;
    double magnitude = 0;
    std::vector<double> sizes;
    sizes.reserve(chosen_.size());
    for (int row = 0; row < costs_->rows(); ++row) {
      cost += chosen_[row] = costs_->at(row, next.columns[row]);
      if (chosen_[row] != 0) {
        magnitude += sizes.emplace_back(std::abs(chosen_[row]));
      }
    }
    next.cost = static_cast<double>(cost);
    next.gap = gap_to(next, next.columns);
    if (grain_ > 0 || sizes.empty()) {
      return 0;
    }
    const auto middle = sizes.begin() + (std::ssize(sizes) - 1) / 2;
    std::ranges::nth_element(sizes, middle);
    return kRelativeGap * std::min(magnitude, *middle * static_cast<double>(sizes.size()));
  }

  /// What the duals may have lost by being doubles.
  [[nodiscard]] double rounding_of(const LinearAssignment& next) const {
    double sum = 0;
    for (const std::vector<double>* duals : {&next.row_duals, &next.column_duals}) {
      for (const double dual : *duals) {
        sum += std::abs(dual) < kExactWholes * grain_ ? 0 : std::abs(dual);
      }
    }
    return sum / kExactWholes;
  }

  /// A round that reached much too far, as up to a stand-in, may give duals that are as large and
  /// would drown the small costs. Its assignment then serves only to shorten the reach.
  void prefer_old_duals(double reach, LinearAssignment& next) const {
    if (const double gap = gap_to(best_, next.columns); gap < reach / 4) {
      next.row_duals = best_.row_duals;
      next.column_duals = best_.column_duals;
      next.gap = gap;
    }
  }

  const RealCosts* costs_;
  double grain_;
  const AssignOptions* options_;
  LinearAssignment best_;
  /// Each row's cost in the assignment last measured.
  std::vector<double> chosen_;
  Work work_;
};

/// Where stand-ins must be chosen, the duals are so large that they hide the other costs. A far
/// lower stand-in that still outweighs those has the same optimum, and shows them. Its assignment
/// replaces the one found, which the duals then prove all the better.
void improve_beside_stand_ins(RealCosts& costs, double least, double grain,
                              const AssignOptions& options, LinearAssignment& found) {
  // A second solve must gain at least this factor in precision.
  constexpr double kLeastGain = 1024;
  const double rows = costs.rows();
  double stand_in = -kInfinity;
  double smallest = kInfinity;
  for (int row = 0; row < costs.rows(); ++row) {
    const double cost = costs.at(row, found.columns[row]);
    stand_in = std::max(stand_in, cost);
    smallest = std::min(smallest, std::abs(cost));
  }
  if (stand_in <= kLeastGain * rows * smallest || stand_in * rows < kExactWholes * grain) {
    return;
  }
  const double most = costs.most_below(stand_in);
  const double lowered = most + 2 * rows * (most - least) + std::max(grain, std::abs(most));
  if (most < least || lowered <= most || lowered * kLeastGain > stand_in) {
    return;
  }
  costs.replace(stand_in, lowered);
  const std::optional<LinearAssignment> better =
      Refinement(costs, grain, options).run(least, lowered);
  if (better) {
    long double cost = 0;
    for (int row = 0; row < costs.rows(); ++row) {
      const double chosen = costs.at(row, better->columns[row]);
      cost += chosen == lowered ? stand_in : chosen;
    }
    found.columns = better->columns;
    found.cost = static_cast<double>(cost);
    found.work += better->work;
  }
}

}  // namespace

std::optional<LinearAssignment> refine(RealCosts& costs, const AssignOptions& options) {
  const CostRange range = costs.range();
  if (!range.valid) {
    refuse_invalid_entries(options);
  }
  if (range.least == kInfinity) {
    return std::nullopt;
  }
  const double factor = std::max(-range.least, range.most) > kHugeCost ? kHugeCostFactor : 1;
  if (factor != 1) {
    costs.scale(factor);
  }
  std::optional<LinearAssignment> found = Refinement(costs, range.whole ? factor : 0, options)
                                              .run(range.least * factor, range.most * factor);
  if (found) {
    improve_beside_stand_ins(costs, range.least * factor, range.whole ? factor : 0, options,
                             *found);
  }
  if (found && factor != 1) {
    for (std::vector<double>* duals : {&found->row_duals, &found->column_duals}) {
      for (double& dual : *duals) {
        dual /= factor;
      }
    }
    found->cost /= factor;
    found->gap /= factor;
  }
  return found;
}

void refuse_invalid_entries(const AssignOptions& options) {
  throw InputError(fmt::format(
      "the matrix contains invalid numeric entries: NaN or {}; write a missing entry as {}",
      options.maximize ? "inf" : "-inf", options.maximize ? "-inf" : "inf"));
}

}  // namespace katspp::matching
