#include "harness/history/steps.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/statistics/estimates.hpp"

namespace katspp::history {
namespace {

/// No machine is taken to be steadier than this.
constexpr double kLeastNoise = 0.01;
/// A few runs say little of the noise, yet a jump by half is worth naming if it stands well clear
/// and each level lasts for more than one run.
constexpr double kPlainJump = 0.4;
constexpr double kPlainScore = 4;

class Segmentation {
 public:
  Segmentation(const std::vector<double>& logs, const StepCriteria& criteria)
      : confirmed_(criteria.confirmed), least_jump_(std::log1p(criteria.threshold)) {
    std::vector<double> moves;
    for (std::size_t place = 0; place < logs.size(); ++place) {
      const bool inner = place > 0 && place + 1 < logs.size();
      sums_.push_back(sums_.back() + (inner ? statistics::median_of(
                                                  {logs[place - 1], logs[place], logs[place + 1]})
                                            : logs[place]));
      if (place > 0) {
        moves.push_back(logs[place] - logs[place - 1]);
      }
    }
    // Two runs have one move, which cannot be both the step and the noise.
    noise_ =
        std::max({kLeastNoise, criteria.least_noise, moves.size() > 1 ? noise_of_moves(moves) : 0});
    const auto count = static_cast<double>(moves.size());
    least_score_ = statistics::critical_t(count, criteria.risk / (2 * count));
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

 private:
  [[nodiscard]] double level(std::size_t first, std::size_t last) const {
    return (sums_[last] - sums_[first]) / static_cast<double>(last - first);
  }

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
    const bool is_plain = size > kPlainJump && std::min(place - first, last - place) > 1;
    const double needed = is_plain ? std::min(kPlainScore, least_score_) : least_score_;
    return size > least_jump_ && (confirmed_.contains(place) || score(first, place, last) > needed);
  }

  std::set<std::size_t> confirmed_;
  /// Of the logarithms before each place.
  std::vector<double> sums_ = {0};
  double noise_ = 0;
  double least_jump_;
  double least_score_ = 0;
};

}  // namespace

double noise_of_moves(std::vector<double> moves) {
  constexpr double kMedianMoveOfUnitNoise = 0.954;
  for (double& move : moves) {
    move = std::abs(move);
  }
  // The lower median, since of two moves one may be the step.
  std::ranges::sort(moves);
  return moves.empty() ? 0 : moves[(moves.size() - 1) / 2] / kMedianMoveOfUnitNoise;
}

std::vector<std::size_t> find_steps(const std::vector<double>& logs, const StepCriteria& criteria) {
  if (logs.size() < 2) {
    return {};
  }
  std::vector<std::size_t> places(logs.size() + 1);
  std::iota(places.begin(), places.end(), 0);
  Segmentation(logs, criteria).prune(places);
  return {places.begin() + 1, places.end() - 1};
}

}  // namespace katspp::history
