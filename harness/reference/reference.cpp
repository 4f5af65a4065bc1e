#include "harness/reference/reference.hpp"

#include <algorithm>
#include <cmath>

#include "harness/reference/certificate.hpp"
#include "katspp/error.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::reference {
namespace {

/// The least that an instance of kAlwaysExactNodes gets for the DP.
constexpr double kAlwaysExactSeconds = 1;
/// exact-dp takes no longer task.
constexpr double kMostDpSeconds = 4;
/// A step of the local search takes as long as so many of the LP's.
constexpr std::uint64_t kSearchStepWeight = 5;

/// The methods, from the weakest up. Each improves on what the earlier ones found.
class ReferenceFinder {
 public:
  ReferenceFinder(const Instance& instance, bool metric)
      : task_{instance.costs, instance.problem, metric},
        view_(instance.costs, instance.problem),
        reduction_(instance) {}

  Reference find(double budget, double dp_budget) && {
    add_cover();
    const bool sum = task_.problem.objective == Objective::kSum;
    const double lp_seconds = nominal_lp_seconds(view_.size());
    if (sum && cover_ && lp_seconds <= budget) {
      add_lp(budget);
    }
    if (exact::exact_dp_steps(task_) <=
        static_cast<double>(nominal_steps(std::min(dp_budget, kMostDpSeconds)))) {
      add_dp();
    } else if (!reference_.infeasible && 4 * lp_seconds <= budget) {
      sum ? add_branch_cut(budget) : add_search(budget);
    }
    reference_.computed_lower = reference_.lower;
    reference_.computed_upper = reference_.upper;
    return std::move(reference_);
  }

 private:
  /// A bound of kMissing proves that there is no solution.
  void raise(Cost lower, std::string_view source) {
    if (lower == kMissing) {
      reference_.infeasible = true;
    } else if (reference_.infeasible || lower < reference_.lower) {
      return;
    } else {
      reference_.lower = lower;
    }
    reference_.source = source;
  }

  void add_cover() {
    cover_ = bounds::first_cover(view_, {});
    if (!cover_) {
      raise(kMissing, "cover");
      return;
    }
    reference_.first_cover = cover_->cost;
    const CoverAudit audit = audit_cover(reduction_, *cover_);
    if (!audit.proved) {
      reference_.cover_fault = audit.degrees.value_or(audit.duals.value_or("it has no duals"));
    }
    raise(reduction_.bound_from_sum(audit.proved ? cover_->cost : 0, task_.metric), "cover");
  }

  void add_lp(double budget) {
    reference_.lp = lp::lp_bound(view_, {}, nominal_steps(budget / 2));
    raise(reference_.lp ? reference_.lp->safe_bound : kMissing, "lp");
  }

  void add_dp() {
    static const Solver solver = exact::exact_dp_solver();
    try {
      const Solution optimum = solver.solve(task_, {});
      reference_.upper = optimum.cost;
      raise(optimum.lower_bound, "exact-dp");
    } catch (const Infeasible&) {
      raise(kMissing, "exact-dp");
    }
  }

  void add_branch_cut(double budget) {
    const exact::BranchCutResult result =
        exact::branch_cut(task_, {.steps = nominal_steps(budget)});
    if (result.solution) {
      reference_.upper = result.solution->cost;
    }
    raise(result.lower_bound, "branch-cut");
  }

  void add_search(double budget) {
    const search::SearchRequest request{.cover = &*cover_,
                                        .lower_bound = reference_.lower,
                                        .steps = nominal_steps(budget / 4) / kSearchStepWeight};
    if (const std::optional<Solution> found = search::local_search(task_, request)) {
      reference_.upper = found->cost;
    }
  }

  Task task_;
  bounds::ReducedMetric view_;
  Reduction reduction_;
  std::optional<bounds::Cover> cover_;
  Reference reference_;
};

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

Reference find_reference(const Instance& instance, bool metric, double budget) {
  const bool tiny = budget > 0 && instance.costs.size() <= kAlwaysExactNodes;
  Reference reference = ReferenceFinder(instance, metric)
                            .find(budget, tiny ? std::max(budget, kAlwaysExactSeconds) : budget);
  add_known_values(reference, instance.known);
  return reference;
}

Reference compute_reference(const Instance& instance, bool metric, double budget) {
  return ReferenceFinder(instance, metric).find(budget, budget);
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
