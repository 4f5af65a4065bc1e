// The best routes that a search has seen, priced on the input's own costs.
#pragma once

#include <functional>
#include <limits>
#include <tuple>
#include <utility>

#include "lib/base/clock.hpp"
#include "lib/solvers/search/common/routes.hpp"

namespace katspp::search {

class Incumbent {
 public:
  /// No routes cost less than `bound`. The matrix and the clock must outlive the incumbent.
  Incumbent(const CostMatrix& costs, Objective objective, Cost bound, const base::Deadline& clock)
      : costs_(&costs), objective_(objective), bound_(bound), clock_(&clock) {}

  /// From now on, `listener` gets the cost of all better routes that are feasible. Copies
  /// call it too, from their own threads.
  void on_improvement(std::function<void(Cost)> listener) { listener_ = std::move(listener); }

  /// Before the first offer: routes are to keep the problem's limits, and their cost counts its
  /// service. The problem must outlive the incumbent.
  void heed(const Problem& problem) { limited_ = &problem; }

  /// Keeps the routes if they use fewer missing arcs than the best, or else break the limits by
  /// less, or else cost less.
  void offer(const Routes& routes);
  /// The same for the routes of a copy that has searched on its own.
  void merge(const Incumbent& other) {
    if (other.is_better_than(*this)) {
      *this = other;
    }
  }

  /// A copy that holds `start` instead, even if that is worse.
  [[nodiscard]] Incumbent restarted(const Routes& start) const {
    Incumbent incumbent(*costs_, objective_, bound_, *clock_);
    incumbent.listener_ = listener_;
    incumbent.limited_ = limited_;
    incumbent.offer(start);
    return incumbent;
  }

  /// The incumbent of a search for the least sum from `start`, on the same costs and clock. It
  /// has no listener and no limits.
  [[nodiscard]] Incumbent for_sum_of(const Routes& start, Cost bound) const {
    Incumbent incumbent(*costs_, Objective::kSum, bound, *clock_);
    incumbent.offer(start);
    return incumbent;
  }

  [[nodiscard]] const Routes& routes() const { return routes_; }
  [[nodiscard]] bool is_better_than(const Incumbent& other) const { return score_ < other.score_; }
  [[nodiscard]] bool is_feasible() const {
    return score_.missing_arcs == 0 && score_.excess.none();
  }
  [[nodiscard]] bool is_optimal() const { return is_feasible() && score_.cost <= bound_; }
  [[nodiscard]] const model::Excess& excess() const { return score_.excess; }
  /// The clock's reading when the routes came.
  [[nodiscard]] double found_at() const { return found_at_; }

 private:
  struct Score {
    int missing_arcs = 0;
    model::Excess excess;
    /// Of the arcs that are present.
    Cost cost = 0;

    bool operator<(const Score& other) const {
      return std::tie(missing_arcs, excess, cost) <
             std::tie(other.missing_arcs, other.excess, other.cost);
    }
  };

  const CostMatrix* costs_;
  Objective objective_;
  Cost bound_;
  const base::Deadline* clock_;
  std::function<void(Cost)> listener_;
  Routes routes_;
  const Problem* limited_ = nullptr;
  Score score_{.missing_arcs = std::numeric_limits<int>::max()};
  double found_at_ = 0;
};

}  // namespace katspp::search
