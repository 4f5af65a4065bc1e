#include "harness/reference/reference.hpp"

#include <algorithm>
#include <cmath>

#include "harness/reference/enumeration.hpp"
#include "harness/reference/finders.hpp"
#include "katspp/validate.hpp"

namespace katspp::reference {
namespace {

/// The least that an instance of kAlwaysExactNodes gets for the enumeration.
constexpr double kAlwaysExactSeconds = 1;

Budget generous_budget(const Instance& instance, double budget) {
  const bool tiny = budget > 0 && instance.costs.size() <= kAlwaysExactNodes;
  return {budget, tiny ? std::max(budget, kAlwaysExactSeconds) : budget};
}

Reference find_within(const Instance& instance, bool metric, const Budget& budget) {
  const Problem& problem = instance.problem;
  const auto find = problem.is_plain() ? find_plain : problem.fewest ? find_fewest : find_limited;
  return find(instance, metric, budget);
}

void add_known_values(Reference& reference, const Known& known) {
  const Cost lower = std::max(known.optimum.value_or(0), known.lower.value_or(0));
  const Cost upper = std::min({known.optimum.value_or(kMissing), known.upper.value_or(kMissing),
                               reference.upper.value_or(kMissing)});
  if (reference.infeasible || std::max(lower, reference.lower) > upper) {
    return;
  }
  if (known.optimum || lower > reference.lower) {
    reference.lower = lower;
    reference.source = "known";
  }
  if (upper < kMissing) {
    reference.upper = upper;
  }
}

}  // namespace

void Reference::raise(Cost bound, std::string_view method) {
  if (bound == kMissing) {
    infeasible = true;
  } else if (infeasible || bound < lower) {
    return;
  } else {
    lower = bound;
  }
  source = method;
}

void Reference::note_fault(std::string_view what, const std::string& cause) {
  if (fault.empty()) {
    fault = fmt::format("{} is not proved: {}", what, cause);
  }
}

void Reference::add_optimum(Cost optimum) {
  if (optimum != kMissing) {
    upper = optimum;
  }
  raise(optimum, "enumeration");
}

void Reference::add_solution(const Instance& instance, const std::optional<Solution>& solution) {
  if (!solution) {
    return;
  }
  const Validation validation = validate_paths(instance, solution->paths);
  if (!validation.valid()) {
    note_fault("the upper bound", validation.faults.front());
  } else if (!upper || validation.cost < upper) {
    upper = validation.cost;
    paths = solution->paths;
  }
}

bool Budget::buys_enumeration(const Instance& instance) const {
  return enumeration_steps(instance) <= static_cast<double>(nominal_steps(enumeration_seconds));
}

Reference find_reference(const Instance& instance, bool metric, double budget) {
  Reference reference = find_within(instance, metric, generous_budget(instance, budget));
  if (!instance.problem.fewest || reference.upper) {
    add_known_values(reference, instance.known);
  }
  return reference;
}

Reference compute_reference(const Instance& instance, bool metric, double budget) {
  return find_within(instance, metric, {budget, budget});
}

std::shared_ptr<const Reference> reference_for_k(const Instance& instance, bool metric,
                                                 double budget, const Reference& whole, int k) {
  if (whole.at_least_k && k == whole.least_k) {
    return whole.at_least_k;
  }
  return std::make_shared<const Reference>(
      find_limited(with_problem(instance, instance.problem.with_k(k)), metric,
                   generous_budget(instance, budget)));
}

std::uint64_t nominal_steps(double seconds) {
  return static_cast<std::uint64_t>(std::clamp(seconds, 0.0, 1e9) * 1e9);
}

double nominal_lp_seconds(int node_count) {
  return 2e-3 + 1e-6 * node_count * node_count;
}

double lp_tolerance(const Instance& instance, double value) {
  return 1e-6 * (1 + std::abs(value)) +
         1e-9 * static_cast<double>(instance.costs.max_cost()) * instance.costs.size();
}

}  // namespace katspp::reference
