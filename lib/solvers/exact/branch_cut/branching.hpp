// Choosing the arc to branch on: reliability branching (Achterberg, Koch and Martin, 2005).
#pragma once

#include <array>
#include <map>
#include <optional>

#include "lib/bounds/lp/relaxation.hpp"

namespace katspp::exact {

/// Two ranges for one arc that together allow every whole amount: the lower one, then the upper.
struct Split {
  std::array<lp::Column, 2> sides;
  /// What the arc carries now.
  double amount = 0;
};

bool is_fractional(const lp::Flow& flow);

class Branching {
 public:
  /// Both must outlive it.
  Branching(lp::Relaxation& relaxation, const lp::Budget& budget)
      : relaxation_(relaxation), budget_(budget) {}

  /// A split of the relaxation just solved, or nothing if the restrictions leave no other solution
  /// than its own. Gains above `most_gain` are worth no more than that.
  std::optional<Split> choose(const lp::Outcome& outcome, double most_gain);

  /// Notes that one side of a split raised the LP's value by `gain`.
  void learn(const Split& split, int side, double gain);

 private:
  /// The rise in value for each unit by which an amount was moved, on one side.
  struct Gains {
    double sum = 0;
    int count = 0;
  };

  [[nodiscard]] Split split_at(const lp::Flow& flow, int lower_side_most) const;
  [[nodiscard]] double expected_score(const Split& split) const;
  [[nodiscard]] bool is_reliable(lp::Arc arc) const;
  double probed_score(const Split& split, double value, double most_gain);

  lp::Relaxation& relaxation_;
  const lp::Budget& budget_;
  std::map<lp::Arc, std::array<Gains, 2>> gains_;
  std::array<Gains, 2> all_gains_ = {Gains{1, 1}, Gains{1, 1}};
};

}  // namespace katspp::exact
