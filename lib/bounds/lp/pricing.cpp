#include "lib/bounds/lp/pricing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "lib/base/int128.hpp"

namespace katspp::lp {
namespace {

constexpr int kFinestShift = 32;
/// The sizes of a cost and of all the multipliers that meet on an arc add up to at most 2^this.
constexpr int kMagnitudeBits = 59;
/// A reduced cost counts as negative below minus this, in units of the last place. That is 2^-20
/// for ordinary costs, and more for those whose duals a double holds less precisely.
constexpr Cost kNoise = 1 << 12;
constexpr int kFirstArcsPerTail = 5;
constexpr int kNewArcsPerTail = 2;

/// The largest size that the terms of a reduced cost can add up to.
double magnitude_of(const Duals& duals, std::size_t first_cut, Cost max_cost) {
  double degree = 0;
  double cuts = 0;
  for (std::size_t row = 0; row < duals.rows.size(); ++row) {
    const double size = std::abs(duals.rows[row]);
    if (!std::isfinite(size)) {
      return size;
    }
    if (row < first_cut) {
      degree = std::max(degree, size);
    } else {
      cuts += size;
    }
  }
  return 1 + static_cast<double>(max_cost) + 2 * degree + cuts;
}

}  // namespace

bool Pricing::Candidate::operator<(const Candidate& other) const {
  return std::tie(reduced, cost, turn) < std::tie(other.reduced, other.cost, other.turn);
}

Pricing::Pricing(const Network& network, const RestrictedLp& lp, const Duals& duals,
                 const Exclusions& excluded)
    : network_(network),
      lp_(lp),
      excluded_(excluded),
      ignore_costs_(duals.ignore_costs),
      multipliers_(duals.rows.size()),
      cuts_of_(network.tail_count()),
      costs_(network.head_count()),
      reduced_(network.head_count()),
      best_of_head_(network.head_count()) {
  const int first_cut = network.tail_count() + network.head_count();
  const double magnitude = magnitude_of(duals, first_cut, ignore_costs_ ? 0 : network.max_cost());
  // Absurd duals are replaced by zeros, which are as valid as any.
  if (magnitude < std::ldexp(1.0, kMagnitudeBits)) {
    shift_ = std::min(kFinestShift, kMagnitudeBits - 1 - std::ilogb(magnitude));
    std::ranges::transform(duals.rows, multipliers_.begin(),
                           [&](double dual) { return std::llround(std::ldexp(dual, shift_)); });
  }
  int row = 0;
  for (const std::vector<int>* side : {&network.supplies(), &network.demands()}) {
    for (const int units : *side) {
      bound_ += base::Int128{multipliers_[row++]} * units;
    }
  }
  for (const Cut& cut : lp.cuts()) {
    if (multipliers_[row] < 0) {
      bound_ += base::Int128{multipliers_[row]} * cut.limit;
      for (const int tail : cut.tails) {
        cuts_of_[tail].push_back(row - first_cut);
      }
    }
    ++row;
  }
}

std::uint64_t Pricing::read_row(int tail) {
  network_.read_costs(tail, costs_);
  const int heads = network_.head_count();
  const Cost weight = ignore_costs_ ? 0 : Cost{1} << shift_;
  const Cost own = multipliers_[tail];
  const Cost* of_heads = &multipliers_[network_.tail_count()];
  for (int head = 0; head < heads; ++head) {
    reduced_[head] =
        costs_[head] == kMissing ? kMissing : costs_[head] * weight - own - of_heads[head];
  }
  std::uint64_t steps = 4 * static_cast<std::uint64_t>(heads);
  for (const int cut : cuts_of_[tail]) {
    const Cost multiplier = of_heads[heads + cut];
    for (const int head : lp_.cuts()[cut].heads) {
      reduced_[head] -= multiplier;
    }
    steps += lp_.cuts()[cut].heads.size();
  }
  return steps;
}

void Pricing::pick_new_arcs(int tail, Cost below, int count) {
  const int heads = network_.head_count();
  const int turns = std::max(heads, network_.tail_count());
  const std::vector<bool>& marks = excluded_[tail];
  Cost least = 0;
  best_of_tail_.clear();
  for (int head = 0; head < heads; ++head) {
    const Cost reduced = reduced_[head];
    if (reduced >= std::max<Cost>(below, 0) || (!marks.empty() && marks[head])) {
      continue;
    }
    least = std::min(least, reduced);
    if (reduced < below) {
      const Candidate candidate{
          reduced, costs_[head], head - tail + (head < tail ? turns : 0), {tail, head}};
      best_of_tail_.push_back(candidate);
      best_of_head_[head] = std::min(best_of_head_[head], candidate);
    }
  }
  // Together, the arcs without a column carry no more than the tail's supply.
  bound_ += base::Int128{least} * network_.supplies()[tail];
  const auto last = best_of_tail_.begin() + std::min<std::size_t>(count, best_of_tail_.size());
  std::partial_sort(best_of_tail_.begin(), last, best_of_tail_.end());
  std::transform(best_of_tail_.begin(), last, std::back_inserter(entering_),
                 [](const Candidate& candidate) { return candidate.arc; });
}

bool Pricing::scan(Budget& budget, bool any) {
  for (int tail = 0; tail < network_.tail_count(); ++tail) {
    const std::uint64_t steps = read_row(tail);
    for (const int number : lp_.columns_of(tail)) {
      const Column& column = lp_.columns()[number];
      Cost& reduced = reduced_[column.arc.head];
      bound_ += base::Int128{reduced} * (reduced < 0 ? column.upper : column.lower);
      reduced = kMissing;
    }
    const int count = (any ? kFirstArcsPerTail : kNewArcsPerTail) + network_.supplies()[tail];
    pick_new_arcs(tail, any ? kMissing : -kNoise, count);
    if (!budget.spend(steps + 8 * best_of_tail_.size())) {
      return false;
    }
  }
  for (const Candidate& candidate : best_of_head_) {
    if (candidate.reduced != kMissing) {
      entering_.push_back(candidate.arc);
    }
  }
  return true;
}

Cost Pricing::bound() const {
  const base::Int128 rounded_up = -(-bound_ >> shift_);
  return static_cast<Cost>(std::clamp<base::Int128>(rounded_up, 0, kMissing));
}

double Pricing::fractional_bound() const {
  return std::max(0.0, std::ldexp(static_cast<double>(bound_), -shift_));
}

std::optional<DualBound> Pricing::dual_bound(ProofWriter& writer) const {
  if (!writer.is_open()) {
    return std::nullopt;
  }
  const auto heads = multipliers_.begin() + network_.tail_count();
  auto multiplier = heads + network_.head_count();
  DualBound duals{.claimed = ignore_costs_ && bound() > 0 ? kMissing : bound(),
                  .shift = shift_,
                  .ignores_costs = ignore_costs_,
                  .heads = {heads, multiplier}};
  for (const Cut& cut : lp_.cuts()) {
    if (*multiplier < 0) {
      duals.cuts.emplace_back(writer.place_of(cut), *multiplier);
    }
    ++multiplier;
  }
  return duals;
}

void Pricing::exclude(int tail, Cost cutoff, std::vector<bool>& marks) {
  read_row(tail);
  const base::Int128 room =
      std::max<base::Int128>(0, base::Int128{cutoff - 1} * (base::Int128{1} << shift_) - bound_);
  marks.resize(network_.head_count());
  for (int head = 0; head < network_.head_count(); ++head) {
    if (reduced_[head] > room) {
      marks[head] = true;
    }
  }
}

}  // namespace katspp::lp
