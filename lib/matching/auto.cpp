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
  const bool crowded = holds_for_most(free_rows, [&](int row) {
    const BestTwo best = core.best_two(row);
    return best.second_key == best.key || best.second_key == core.floor(row);
  });
  return crowded ? std::nullopt : std::optional(std::move(core));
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
    // In passes over the matrix. An auction takes two or three times this, but later paths are
    // also longer than the present ones. Ties slow it down, unless it can bid on a large core.
    constexpr Effort kPasses = 12;
    constexpr int kLargeCore = 2500;
    const Effort pass = StepEfforts(state.rows().problem()).scan * state.size();
    patience_ = (tied && state.size() < kLargeCore ? 2 : 1) * kPasses * pass;
    // Twins make a few paths long and leave the rest short, and they outbid each other.
    least_spent_ = state.has_many_twins() ? 5 * patience_ : 0;
  }

  /// A forecast that rests on little work has to be the more alarming.
  bool operator()(SearchProgress progress) const {
    return progress.expected > patience_ && progress.spent >= least_spent_ &&
           progress.expected + 3 * progress.spent > patience_ * 5 / 2;
  }

 private:
  Effort patience_;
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
