// Changes to an instance whose effect on the optimum, the first cover and LP (1) is known.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"
#include "lib/base/random.hpp"

namespace katspp::checks {
namespace {

/// Each changed instance gets this share of the budget, less the cost of making it.
constexpr double kMetamorphicShare = 1.0 / 8;
constexpr double kSecondsToChange = 1e-4;
constexpr double kSecondsPerEntry = 2e-8;
/// Takes most costs past 32 bits.
constexpr Cost kLargestScale = 1'000'000'007;

/// What is left for the changed instance's reference. Negative if it cannot be afforded.
double changed_budget(const InstanceEvidence& evidence) {
  const Problem& problem = evidence.instance.problem;
  const auto size =
      static_cast<double>(evidence.instance.costs.size() + problem.from.size() + problem.to.size());
  return evidence.budget * kMetamorphicShare - kSecondsToChange - kSecondsPerEntry * size * size;
}

template <typename CostOf>
CostMatrix matrix_from(int size, CostOf cost) {
  std::vector<Cost> entries;
  entries.reserve(static_cast<std::size_t>(size) * size);
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      entries.push_back(cost(from, to));
    }
  }
  return {size, std::move(entries)};
}

/// The changed instance's values must be `scale` times the original's.
Finding compare_changed(const InstanceEvidence& evidence, const Instance& changed, Cost scale) {
  const reference::Reference& before = evidence.reference;
  const reference::Reference after =
      reference::compute_reference(changed, evidence.metric, changed_budget(evidence));
  const auto scaled = [&](std::optional<Cost> cost) {
    return cost ? base::Int128{*cost} * scale : base::Int128{kMissing};
  };
  if (scaled(before.first_cover) != after.first_cover.value_or(kMissing)) {
    return failed("the first cover costs {} stored units, not {}",
                  after.first_cover.value_or(kMissing), scaled(before.first_cover));
  }
  if ((before.upper && after.least_k > before.least_k) ||
      (after.upper && before.least_k > after.least_k)) {
    return failed("at least {} paths are needed, not {}", after.least_k, before.least_k);
  }
  const base::Int128 lower = before.infeasible ? kMissing : scaled(before.computed_lower);
  const base::Int128 upper = scaled(before.computed_upper);
  const Cost new_lower = after.infeasible ? kMissing : after.lower;
  if (new_lower > upper || lower > after.upper.value_or(kMissing)) {
    return failed("OPT is from {} to {} stored units, but should be from {} to {}", new_lower,
                  after.upper.value_or(kMissing), lower, upper);
  }
  if (before.lp && before.lp->solved && after.lp && after.lp->solved) {
    const double expected = before.lp->value * static_cast<double>(scale);
    const double tolerance = 2 * static_cast<double>(scale) *
                             reference::lp_tolerance(evidence.instance, before.lp->value);
    if (std::abs(after.lp->value - expected) > tolerance) {
      return failed("LP (1) is {} stored units, not {}", after.lp->value, expected);
    }
  }
  return passed();
}

}  // namespace

Outcome check_relabel(const InstanceEvidence& evidence) {
  if (changed_budget(evidence) < 0) {
    return std::nullopt;
  }
  const CostMatrix& costs = evidence.instance.costs;
  std::vector<Node> old_of(costs.size());
  std::iota(old_of.begin(), old_of.end(), 0);
  base::Random(static_cast<std::uint64_t>(costs.max_cost())).shuffle(old_of);
  std::vector<Node> new_of(costs.size());
  for (Node node = 0; node < costs.size(); ++node) {
    new_of[old_of[node]] = node;
  }
  Instance changed{.costs = matrix_from(
                       costs.size(), [&](Node u, Node v) { return costs(old_of[u], old_of[v]); }),
                   .problem = evidence.instance.problem};
  for (std::vector<Node>* ends : {&changed.problem.from, &changed.problem.to}) {
    std::ranges::transform(*ends, ends->begin(), [&](Node end) { return new_of[end]; });
    std::ranges::reverse(*ends);
  }
  for (Node node = 0; node < std::ssize(changed.problem.service); ++node) {
    changed.problem.service[node] = evidence.instance.problem.service[old_of[node]];
  }
  return compare_changed(evidence, changed, 1);
}

Outcome check_scale(const InstanceEvidence& evidence) {
  const CostMatrix& costs = evidence.instance.costs;
  Problem problem = evidence.instance.problem;
  const Cost dearest = costs.max_cost() + dearest_service(problem);
  const Cost scale = std::min(kLargestScale, kMaxCost / std::max<Cost>(dearest, 1));
  if (changed_budget(evidence) < 0 || scale < 2) {
    return std::nullopt;
  }
  const auto cost = [&](Node u, Node v) {
    return costs(u, v) == kMissing ? kMissing : scale * costs(u, v);
  };
  for (Cost& service : problem.service) {
    service *= scale;
  }
  for (std::optional<Cost>* limit : {&problem.limits.max_length, &problem.limits.max_travel}) {
    if (*limit) {
      *limit =
          static_cast<Cost>(std::min<base::Int128>(base::Int128{**limit} * scale, kMissing - 1));
    }
  }
  return compare_changed(
      evidence, {.costs = matrix_from(costs.size(), cost), .problem = std::move(problem)}, scale);
}

Outcome check_reverse(const InstanceEvidence& evidence) {
  if (changed_budget(evidence) < 0) {
    return std::nullopt;
  }
  const CostMatrix& costs = evidence.instance.costs;
  Instance changed{.costs = matrix_from(costs.size(), [&](Node u, Node v) { return costs(v, u); }),
                   .problem = evidence.instance.problem};
  std::swap(changed.problem.from, changed.problem.to);
  return compare_changed(evidence, changed, 1);
}

}  // namespace katspp::checks
