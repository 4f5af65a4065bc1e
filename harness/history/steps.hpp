// Finding where a noisy series of times stepped. Each point starts as a level of its own, and the
// least distinct neighbours are joined until only steps are left, in O(points²).
#pragma once

#include <cstddef>
#include <set>
#include <vector>

namespace katspp::history {

struct StepCriteria {
  /// The least change of level, as a fraction.
  double threshold = 0;
  /// The chance that noise alone makes a step.
  double risk = 0;
  /// A standard deviation of logarithms, below which a series' own noise is not believed.
  double least_noise = 0;
  /// Places at which other evidence shows a change, so that it need not stand out from the noise.
  std::set<std::size_t> confirmed;
};

/// The standard deviation that gives these changes between neighbours. Steps hardly inflate it.
double noise_of_moves(std::vector<double> moves);

/// The first point of each new level of `logs`, in order. A lone spike between two points is no
/// level.
std::vector<std::size_t> find_steps(const std::vector<double>& logs, const StepCriteria& criteria);

}  // namespace katspp::history
