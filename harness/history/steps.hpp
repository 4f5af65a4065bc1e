// Finding where a noisy series of times stepped. Each point starts as a level of its own, and the
// least distinct neighbours are joined until only steps are left, in O(points²).
#pragma once

#include <cstddef>
#include <vector>

namespace katspp {

struct Step {
  /// The first point at the new level.
  std::size_t place = 0;
  double before = 0;
  double after = 0;
};

/// The steps of positive `values`, in order. A step changes the level by more than `threshold`, a
/// fraction, and by more than noise would with probability `risk`. The noise is estimated from
/// neighbouring points, so the steps themselves hardly inflate it.
std::vector<Step> find_steps(const std::vector<double>& values, double threshold, double risk);

}  // namespace katspp
