#include "harness/history/steps.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/compare/statistics.hpp"

namespace katspp {
namespace {

/// No machine is taken to be steadier than this.
constexpr double kLeastNoise = 0.01;
/// A few runs say little of the noise, yet a jump by half is worth naming if it stands well clear.
constexpr double kPlainJump = 0.4;
constexpr double kPlainScore = 4;

class Segmentation {
 public:
  Segmentation(const std::vector<double>& values, double threshold, double risk)
      : least_jump_(std::log1p(threshold)) {
    std::vector<double> moves;
    for (std::size_t place = 0; place < values.size(); ++place) {
      sums_.push_back(sums_.back() + std::log(values[place]));
      if (place > 0) {
        moves.push_back(std::abs(std::log(values[place] / values[place - 1])));
      }
    }
    constexpr double kMedianMoveOfUnitNoise = 0.954;
    noise_ = std::max(kLeastNoise, median_of(moves) / kMedianMoveOfUnitNoise);
    // Two runs have one move, which is then the step and cannot be the noise too.
    noise_ = moves.size() == 1 ? kLeastNoise : noise_;
    const auto count = static_cast<double>(moves.size());
    least_score_ = critical_t(count, risk / count);
  }

  /// Drops the weakest place until each that is left is a step between its neighbours.
  void prune(std::vector<std::size_t>& places) const {
    while (true) {
      std::size_t weakest = 0;
      double weakest_score = HUGE_VAL;
      for (std::size_t i = 1; i + 1 < places.size(); ++i) {
        const double candidate = score(places[i - 1], places[i], places[i + 1]);
        if (candidate < weakest_score && !is_step(places[i - 1], places[i], places[i + 1])) {
          weakest = i;
          weakest_score = candidate;
        }
      }
      if (weakest == 0) {
        return;
      }
      places.erase(places.begin() + static_cast<std::ptrdiff_t>(weakest));
    }
  }

  [[nodiscard]] double level(std::size_t first, std::size_t last) const {
    return (sums_[last] - sums_[first]) / static_cast<double>(last - first);
  }

 private:
  [[nodiscard]] double jump(std::size_t first, std::size_t place, std::size_t last) const {
    return std::abs(level(place, last) - level(first, place));
  }

  /// The jump in standard errors.
  [[nodiscard]] double score(std::size_t first, std::size_t place, std::size_t last) const {
    const double weight =
        1 / static_cast<double>(place - first) + 1 / static_cast<double>(last - place);
    return jump(first, place, last) / (noise_ * std::sqrt(weight));
  }

  [[nodiscard]] bool is_step(std::size_t first, std::size_t place, std::size_t last) const {
    const double size = jump(first, place, last);
    const double needed = size > kPlainJump ? std::min(kPlainScore, least_score_) : least_score_;
    return size > least_jump_ && score(first, place, last) > needed;
  }

  /// Of the logarithms before each place.
  std::vector<double> sums_ = {0};
  double noise_ = 0;
  double least_jump_;
  double least_score_ = 0;
};

}  // namespace

std::vector<Step> find_steps(const std::vector<double>& values, double threshold, double risk) {
  if (values.size() < 2) {
    return {};
  }
  const Segmentation segmentation(values, threshold, risk);
  std::vector<std::size_t> places(values.size() + 1);
  std::iota(places.begin(), places.end(), 0);
  segmentation.prune(places);
  std::vector<Step> steps;
  for (std::size_t i = 1; i + 1 < places.size(); ++i) {
    steps.push_back({places[i], std::exp(segmentation.level(places[i - 1], places[i])),
                     std::exp(segmentation.level(places[i], places[i + 1]))});
  }
  return steps;
}

}  // namespace katspp
