// How a solver divides its effort under limits. A share is a fraction of the time that is left when
// a stage begins. Without a time limit, it is that fraction of the search's default work.
#pragma once

namespace katspp::limits {

struct LimitParameters {
  /// For the obstacles and the radial bound, each of which passes over the matrix twice.
  double obstacle_share = 0.1;
  /// For the problem without its limits, which gives the bound and an order of the stops.
  double relaxation_share = 0.1;
  /// If its solution keeps the limits, they hardly bind, and the stronger search goes on with this.
  double loose_share = 0.8;
  /// For showing that k paths must be too long.
  double refutation_share = 0.05;
  /// The work of the forests in that, if there is no time limit: about a dozen passes, besides a
  /// step for each of the search's.
  double refutation_steps_per_arc = 30;
  /// For repairing paths that are too long by prices on a low sum, which leaves them cheap. Where
  /// that fails, the search for the makespan gets the rest, and keeps limits some 3% tighter.
  double pricing_share = 0.15;
  /// For settling the number of paths. The rest is kept for the objective and its bound.
  double fleet_share = 0.7;
  /// For one tour through all the stops, from which the first of the fewest paths are cut.
  double tour_share = 0.05;
  /// For each attempt at fewer paths. One that fails uses it all, but a path less counts for more
  /// than any cost.
  double attempt_share = 0.4;
  /// An attempt goes down by this part of the numbers that are still open. It is less than half, as
  /// the bound is usually farther from the truth than the best so far.
  int attempt_step_divisor = 3;
};
inline constexpr LimitParameters kLimitParameters;

}  // namespace katspp::limits
