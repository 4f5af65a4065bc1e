#include "lib/bounds/lp/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lib/bounds/lp/separation.hpp"

namespace katspp::lp {
namespace {

constexpr int kSlackSolvesKept = 6;

/// The cheapest arc of each tail, and then of each head in what is left.
Duals reduction_duals(const Network& network, Budget& budget) {
  const int tails = network.tail_count();
  std::vector<Cost> costs(network.head_count());
  std::vector<Cost> of_heads(network.head_count(), kMissing);
  Duals duals{std::vector<double>(tails + of_heads.size())};
  for (int tail = 0; tail < tails && budget.spend(3 * costs.size()); ++tail) {
    network.read_costs(tail, costs);
    const Cost least = std::ranges::min(costs);
    duals.rows[tail] = least > kMaxCost ? 0 : static_cast<double>(least);
    for (std::size_t head = 0; head < costs.size() && least <= kMaxCost; ++head) {
      of_heads[head] = std::min(of_heads[head], costs[head] - least);
    }
  }
  std::ranges::transform(of_heads, duals.rows.begin() + tails, [](Cost least) {
    return least > kMaxCost ? 0 : static_cast<double>(least);
  });
  return duals;
}

/// One salesman goes to the nearest new node each time, and the others stay idle. Unless one of
/// these arcs is missing, they keep the LP feasible whatever cuts come.
std::vector<Arc> nearest_neighbour_arcs(const Network& network, Budget& budget) {
  const int inner = network.inner_count();
  std::vector<Arc> arcs;
  std::vector<Cost> costs(network.head_count());
  std::vector<int> unvisited(inner);
  for (int node = 0; node < inner; ++node) {
    unvisited[node] = node;
  }
  int at = inner;
  while (!unvisited.empty() && budget.spend(2 * costs.size())) {
    network.read_costs(at, costs);
    const auto next = std::ranges::min_element(unvisited, {}, [&](int to) { return costs[to]; });
    arcs.push_back({at, *next});
    at = *next;
    unvisited.erase(next);
  }
  arcs.push_back({at, inner});

  std::vector<int> supplies = network.supplies();
  std::vector<int> demands = network.demands();
  for (Arc arc{inner, inner}; arc.tail < network.tail_count();) {
    arcs.push_back(arc);
    const int amount = std::min(supplies[arc.tail], demands[arc.head]);
    arc.tail += (supplies[arc.tail] -= amount) == 0 ? 1 : 0;
    arc.head += (demands[arc.head] -= amount) == 0 ? 1 : 0;
  }
  return arcs;
}

double cost_of(const Network& network, const std::vector<Flow>& flows) {
  double total = 0;
  for (const auto& [arc, amount] : flows) {
    total += static_cast<double>(network.cost(arc)) * amount;
  }
  return total;
}

}  // namespace

Relaxation::Relaxation(const Network& network, Budget& budget, ProofWriter& proof)
    : network_(network),
      budget_(budget),
      proof_(proof),
      lp_(network, budget),
      excluded_(network.tail_count()) {}

Outcome Relaxation::solve(Cost cutoff) {
  Outcome outcome;
  if (!started_) {
    started_ = true;
    add_first_arcs(outcome);
  }
  bool retried = false;
  while (outcome.bound < cutoff && !budget_.exhausted()) {
    const RestrictedLp::Status status = lp_.solve();
    Progress progress = Progress::kStuck;
    if (status == RestrictedLp::Status::kOptimal) {
      progress = improve(outcome, cutoff);
    } else if (status == RestrictedLp::Status::kInfeasible) {
      progress = restore_feasibility(outcome);
    }
    if (progress == Progress::kDone || (progress == Progress::kStuck && retried)) {
      break;
    }
    if (progress == Progress::kStuck) {
      retried = true;
      lp_.reset_basis();
    }
  }
  return outcome;
}

void Relaxation::raise_bound(Outcome& outcome, const Pricing& pricing) {
  if (pricing.bound() > outcome.bound) {
    outcome.bound = pricing.bound();
    if (std::optional<DualBound> duals = pricing.dual_bound(proof_)) {
      outcome.duals = std::move(duals);
    }
  }
  outcome.value = std::max(outcome.value, pricing.fractional_bound());
}

void Relaxation::add_first_arcs(Outcome& outcome) {
  Pricing pricing(network_, lp_, reduction_duals(network_, budget_), excluded_);
  if (pricing.scan(budget_, true)) {
    raise_bound(outcome, pricing);
    std::vector<Arc> arcs = nearest_neighbour_arcs(network_, budget_);
    arcs.insert(arcs.end(), pricing.entering().begin(), pricing.entering().end());
    lp_.add_arcs(arcs);
  }
}

Relaxation::Progress Relaxation::improve(Outcome& outcome, Cost cutoff) {
  Pricing pricing(network_, lp_, lp_.duals(), excluded_);
  if (!pricing.scan(budget_)) {
    return Progress::kDone;
  }
  raise_bound(outcome, pricing);
  if (outcome.bound >= cutoff) {
    return Progress::kDone;
  }
  std::vector<Flow> flows = lp_.flows();
  std::vector<Cut> cuts = violated_cuts(flows);
  if (budget_.exhausted()) {
    return Progress::kDone;
  }
  if (cuts.empty() && pricing.entering().empty()) {
    outcome.solved = true;
    outcome.value = cost_of(network_, flows);
    outcome.flows = std::move(flows);
    return Progress::kDone;
  }
  if (std::abs(lp_.value() - value_at_removal_) > 1e-6 + 1e-9 * value_at_removal_) {
    value_at_removal_ = lp_.value();
    lp_.remove_slack_cuts(kSlackSolvesKept);
  }
  lp_.add_arcs(pricing.entering());
  lp_.add_cuts(std::move(cuts));
  return Progress::kChanged;
}

Relaxation::Progress Relaxation::restore_feasibility(Outcome& outcome) {
  Pricing pricing(network_, lp_, lp_.violation_duals(), excluded_);
  if (!pricing.scan(budget_)) {
    return Progress::kDone;
  }
  if (pricing.bound() > 0) {
    outcome.bound = kMissing;
    outcome.duals = pricing.dual_bound(proof_);
    return Progress::kDone;
  }
  lp_.add_arcs(pricing.entering());
  return pricing.entering().empty() ? Progress::kStuck : Progress::kChanged;
}

std::vector<Cut> Relaxation::violated_cuts(const std::vector<Flow>& flows) {
  const StepCounter count_steps = [this](std::uint64_t steps) { return budget_.spend(steps); };
  std::vector<Cut> cuts = subtour_cuts(network_.inner_count(), flows, count_steps);
  if (network_.is_paired()) {
    std::ranges::move(pairing_cuts(network_.inner_count(), network_.supplies(), flows, count_steps),
                      std::back_inserter(cuts));
  }
  for (Cut& cut : cuts) {
    cut = network_.sparser_form(std::move(cut));
  }
  return cuts;
}

bool Relaxation::restrict_to(const std::vector<Column>& restrictions) {
  for (const Column& old : restrictions_) {
    if (const std::optional<int> column = lp_.find_column(old.arc)) {
      lp_.set_bounds(*column, 0, network_.capacity(old.arc));
    }
  }
  restrictions_ = restrictions;
  bool possible = true;
  for (const Column& wanted : restrictions_) {
    if (const std::optional<int> column = lp_.find_column(wanted.arc)) {
      lp_.set_bounds(*column, wanted.lower, wanted.upper);
    } else if (wanted.lower > 0) {
      possible = false;
    }
  }
  return possible;
}

Column Relaxation::column_of(Arc arc) const {
  return lp_.columns()[lp_.find_column(arc).value()];
}

void Relaxation::exclude_arcs(Cost cutoff) {
  Pricing pricing(network_, lp_, lp_.duals(), excluded_);
  if (!pricing.scan(budget_)) {
    return;
  }
  proof_.add_exclusion(pricing.dual_bound(proof_), cutoff);
  for (int tail = 0; tail < network_.tail_count() && budget_.spend(6 * network_.head_count());
       ++tail) {
    pricing.exclude(tail, cutoff, excluded_[tail]);
  }
  // Rounding can mark an arc that the solution uses, and the caller may yet branch on that.
  for (const Flow& flow : lp_.flows()) {
    if (std::vector<bool>& marks = excluded_[flow.arc.tail]; !marks.empty()) {
      marks[flow.arc.head] = false;
    }
  }
  std::vector<int> dropped;
  for (int column = 0; column < static_cast<int>(lp_.columns().size()); ++column) {
    const Arc arc = lp_.columns()[column].arc;
    if (!excluded_[arc.tail].empty() && excluded_[arc.tail][arc.head]) {
      dropped.push_back(column);
    }
  }
  lp_.remove_columns(dropped);
}

}  // namespace katspp::lp
