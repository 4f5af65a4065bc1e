// `auto`: starts with the cheapest method, and moves on when the counts show poor progress.
//
// Bids without ε come first, then augmenting paths, both on the core where that helps. If the paths
// grow so long that the free rows would cost more than an auction, one starts from their prices.
#include "lib/matching/adaptive_search.hpp"
#include "lib/matching/auction.hpp"
#include "lib/matching/own_matchers.hpp"
#include "lib/matching/row_bidding.hpp"

namespace katspp::matching {
namespace {

/// Whether `test` holds for more than two thirds of a small sample of the rows.
template <typename Test>
bool holds_for_most(const std::vector<int>& rows, const Test& test) {
  constexpr std::size_t kSamples = 12;
  int balance = 0;
  for (std::size_t i = 0; i < rows.size(); i += rows.size() / kSamples + 1) {
    // The balance is positive if successes are more than twice the failures.
    balance += test(rows[i]) ? 1 : -2;
  }
  return balance > 0;
}

/// A core, unless rows are too short for one or too full of ties for it to prove anything.
std::optional<Core> promising_core(PartialAssignment& state, const std::vector<int>& free_rows) {
  if (!StepEfforts(state.rows().problem()).core_pays()) {
    return std::nullopt;
  }
  Core core(state.rows());
  const bool full_of_ties = holds_for_most(free_rows, [&](int row) {
    const BestTwo best = core.best_two(row);
    return best.second_key == best.key || best.second_key == core.floor(row);
  });
  return full_of_ties ? std::nullopt : std::optional(std::move(core));
}

/// Whether most free rows have several best columns, so that a bid without ε gains nothing.
bool mostly_tied(PartialAssignment& state, const std::vector<int>& free_rows) {
  return holds_for_most(free_rows, [&](int row) {
    const BestTwo best = state.rows().best_two(row);
    return best.second_key == best.key;
  });
}

/// When to leave augmenting paths for an auction.
class AuctionTrigger {
 public:
  AuctionTrigger(PartialAssignment& state, bool tied) {
    const Effort pass = StepEfforts(state.rows().problem()).scan * state.size();
    threshold_ = (tied && state.size() < kLargeCore ? kTiedFactor : 1) * kPasses * pass;
    least_spent_ = state.has_many_repeated_rows() ? kRepeatedRowsFactor * threshold_ : 0;
  }

  /// Whether the effort that is forecast for the free rows is above the threshold. Early on the
  /// forecast is unreliable, so it must be 2.5 times as high; that margin is gone once half the
  /// threshold has been spent.
  bool operator()(SearchProgress progress) const {
    const Effort margin = threshold_ * kEarlyMarginHalves / 2 - kEarlyMarginHalves * progress.spent;
    return progress.expected > threshold_ + std::max<Effort>(margin, 0) &&
           progress.spent >= least_spent_;
  }

 private:
  /// The threshold, in passes over the matrix. An auction takes two or three times this, but later
  /// paths are also longer than the present ones.
  static constexpr Effort kPasses = 12;
  /// Ties slow an auction down by about this factor, unless it has kLargeCore rows to bid on a
  /// core.
  static constexpr Effort kTiedFactor = 2;
  static constexpr int kLargeCore = 2500;
  /// Repeated rows make a few paths long and leave the rest short, and in an auction they outbid
  /// each other. With many of them, the paths go on for at least this many thresholds.
  static constexpr Effort kRepeatedRowsFactor = 5;
  /// What is added to the threshold at first, in halves of it.
  static constexpr Effort kEarlyMarginHalves = 3;

  Effort threshold_;
  Effort least_spent_;
};

bool complete_adaptively(PartialAssignment& state) {
  const std::vector<int> free_rows = state.free_rows();
  if (free_rows.empty()) {
    return true;
  }
  std::optional<Core> core = promising_core(state, free_rows);
  const bool tied = !core && mostly_tied(state, free_rows);
  if (core) {
    bid_exactly(state, *core, kCoreBidsPerRow);
  } else if (!tied) {
    bid_exactly(state, state.rows(), kDenseBidsPerRow);
  }
  const SearchOutcome outcome =
      search_adaptively(state, std::move(core), AuctionTrigger(state, tied));
  return outcome == SearchOutcome::kStopped ? complete_by_auction(state)
                                            : outcome == SearchOutcome::kComplete;
}

}  // namespace

std::optional<Assignment> match_auto(const AssignmentProblem& problem,
                                     const MatchOptions& options) {
  return solve_assignment(problem, options, complete_adaptively);
}

}  // namespace katspp::matching
