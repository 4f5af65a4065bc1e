#include "lib/solvers/exact/branch_cut/branching.hpp"

#include <algorithm>
#include <cmath>

namespace katspp::exact {
namespace {

/// An arc's gains are trusted after this many observations on each side.
constexpr int kReliableCount = 2;
/// Probing ends after this many arcs in a row that were not the best so far.
constexpr int kFruitlessProbes = 5;
constexpr double kLeastGain = 1e-4;

/// How far one side moves the amount.
double distance(const Split& split, int side) {
  return side == 0 ? split.amount - split.sides[0].upper : split.sides[1].lower - split.amount;
}

}  // namespace

bool is_fractional(const lp::Flow& flow) {
  return std::abs(flow.amount - std::round(flow.amount)) > 1e-6;
}

Split Branching::split_at(const lp::Flow& flow, int lower_side_most) const {
  const lp::Column now = relaxation_.column_of(flow.arc);
  return {{lp::Column{flow.arc, now.lower, lower_side_most},
           lp::Column{flow.arc, lower_side_most + 1, now.upper}},
          flow.amount};
}

std::optional<Split> Branching::choose(const lp::Outcome& outcome, double most_gain) {
  std::vector<std::pair<double, Split>> candidates;
  for (const lp::Flow& flow : outcome.flows) {
    if (is_fractional(flow)) {
      const Split split = split_at(flow, static_cast<int>(flow.amount));
      candidates.emplace_back(expected_score(split), split);
    }
  }
  if (candidates.empty()) {
    // The solution is integral, but with huge costs the duals may be too coarse to prove it the
    // best.
    for (const lp::Flow& flow : outcome.flows) {
      const auto amount = static_cast<int>(std::lround(flow.amount));
      if (amount > relaxation_.column_of(flow.arc).lower) {
        return split_at(flow, amount - 1);
      }
    }
    return std::nullopt;
  }
  std::ranges::stable_sort(candidates, std::greater(), &std::pair<double, Split>::first);
  Split best = candidates.front().second;
  double best_score = 0;
  int fruitless = 0;
  for (const auto& [expected, split] : candidates) {
    if (fruitless++ == kFruitlessProbes || budget_.exhausted()) {
      break;
    }
    const double score =
        is_reliable(split.sides[0].arc) ? expected : probed_score(split, outcome.value, most_gain);
    if (score > best_score) {
      best = split;
      best_score = score;
      fruitless = 0;
    }
  }
  return best;
}

void Branching::learn(const Split& split, int side, double gain) {
  if (const double moved = distance(split, side); moved > 1e-6) {
    for (Gains* gains : {&gains_[split.sides[side].arc][side], &all_gains_[side]}) {
      gains->sum += std::max(gain, 0.0) / moved;
      ++gains->count;
    }
  }
}

double Branching::expected_score(const Split& split) const {
  const auto known = gains_.find(split.sides[0].arc);
  double score = 1;
  for (const int side : {0, 1}) {
    const Gains& gains = known != gains_.end() && known->second[side].count > 0
                             ? known->second[side]
                             : all_gains_[side];
    score *= std::max(kLeastGain, distance(split, side) * gains.sum / gains.count);
  }
  return score;
}

bool Branching::is_reliable(lp::Arc arc) const {
  const auto known = gains_.find(arc);
  return known != gains_.end() &&
         std::min(known->second[0].count, known->second[1].count) >= kReliableCount;
}

double Branching::probed_score(const Split& split, double value, double most_gain) {
  double score = 1;
  for (const int side : {0, 1}) {
    const double gain = std::min(relaxation_.probe(split.sides[side]) - value, most_gain);
    learn(split, side, gain);
    score *= std::max(kLeastGain, gain);
  }
  return score;
}

}  // namespace katspp::exact
