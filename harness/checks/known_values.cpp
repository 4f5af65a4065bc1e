// The reference's bounds against each other, and against what is known of the instance.
#include <cmath>

#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

Cost computed_floor(const reference::Reference& reference) {
  return reference.infeasible ? kMissing : reference.computed_lower;
}

reference::Fault lp_order_fault(const InstanceEvidence& evidence, const lp::LpBound& lp) {
  const reference::Reference& reference = evidence.reference;
  const double highest = lp.value + reference::lp_tolerance(evidence.instance, lp.value);
  const double lowest = lp.value - reference::lp_tolerance(evidence.instance, lp.value);
  if (lp.solved && static_cast<double>(reference.first_cover.value_or(kMissing)) > highest) {
    return fmt::format("the first cover costs more than LP (1), which is {}", lp.value);
  }
  if (lp.solved && static_cast<double>(lp.safe_bound) > std::ceil(highest)) {
    return fmt::format("the safe bound {} is above LP (1), which is {}", lp.safe_bound, lp.value);
  }
  if (reference.upper && lowest > static_cast<double>(*reference.upper)) {
    return fmt::format("LP (1) is {}, but OPT is at most {}", lp.value, *reference.upper);
  }
  return std::nullopt;
}

}  // namespace

Outcome check_bound_order(const InstanceEvidence& evidence) {
  const reference::Reference& reference = evidence.reference;
  if (!reference.fault.empty()) {
    return failed("in the reference, {}", reference.fault);
  }
  if (reference.at_least_k) {
    return check_bound_order(
        {evidence.instance, evidence.metric, *reference.at_least_k, evidence.budget});
  }
  const Cost lower = reference.infeasible ? kMissing : reference.lower;
  if (lower > reference.upper.value_or(kMissing)) {
    return failed("the lower bound {} ({}) is above a solution's {}",
                  cost_text(evidence.instance, lower), reference.source,
                  cost_text(evidence.instance, *reference.upper));
  }
  if (reference.lp && reference.lp->safe_bound > computed_floor(reference)) {
    return failed("the LP's bound is above what its duals prove");
  }
  return reference.lp ? finding_of(lp_order_fault(evidence, *reference.lp)) : passed();
}

Outcome check_known_optimum(const InstanceEvidence& evidence) {
  const Known& known = evidence.instance.known;
  if (!known.optimum && !known.lower && !known.upper) {
    return std::nullopt;
  }
  if (evidence.instance.problem.fewest && !evidence.reference.infeasible &&
      !evidence.reference.computed_upper) {
    return undecided("the budget does not decide how few paths will do");
  }
  const Cost known_lower = std::max(known.optimum.value_or(0), known.lower.value_or(0));
  const Cost known_upper =
      std::min(known.optimum.value_or(kMissing), known.upper.value_or(kMissing));
  const Cost lower = computed_floor(evidence.reference);
  const Cost upper = evidence.reference.computed_upper.value_or(kMissing);
  if (std::max(known_lower, lower) > std::min(known_upper, upper)) {
    const auto text = [&](Cost cost) { return cost_text(evidence.instance, cost); };
    return failed("OPT is said to be from {} to {}, but is computed to be from {} to {}",
                  text(known_lower), text(known_upper), text(lower), text(upper));
  }
  return passed();
}

Outcome check_known_lp(const InstanceEvidence& evidence) {
  const std::optional<Cost>& known = evidence.instance.known.lp;
  const std::optional<lp::LpBound>& lp = evidence.reference.lp;
  if (!known || !lp || !lp->solved) {
    return std::nullopt;
  }
  if (std::abs(lp->value - static_cast<double>(*known)) >
      reference::lp_tolerance(evidence.instance, lp->value)) {
    return failed("LP (1) is {} stored units, not the known {}", lp->value, *known);
  }
  return passed();
}

Outcome check_packing(const InstanceEvidence& evidence) {
  const std::optional<bool>& packable = evidence.instance.known.packable;
  if (!packable) {
    return std::nullopt;
  }
  const bool zero = evidence.reference.computed_upper == 0;
  if (!zero && computed_floor(evidence.reference) == 0) {
    return undecided("the budget does not decide whether OPT is 0");
  }
  if (zero != *packable) {
    return failed("the triangles {} be packed, but OPT is {}", *packable ? "can" : "cannot",
                  zero ? "0" : "above 0");
  }
  return passed();
}

}  // namespace katspp::checks
