#include "harness/reference/reference.hpp"

#include <algorithm>
#include <cmath>

#include "harness/reference/certificate.hpp"
#include "harness/reference/enumeration.hpp"
#include "harness/reference/lp_proof.hpp"
#include "harness/reference/remote_nodes.hpp"
#include "katspp/validate.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::reference {
namespace {

/// The least that an instance of kAlwaysExactNodes gets for the enumeration.
constexpr double kAlwaysExactSeconds = 1;

/// A step of the local search takes as long as so many of the LP's.
constexpr std::uint64_t kSearchStepWeight = 5;

/// The methods, from the weakest up. Solvers only propose: a bound counts once its proof is
/// verified, and a solution once its paths are.
class ReferenceFinder {
 public:
  ReferenceFinder(const Instance& instance, bool metric)
      : instance_(instance),
        task_{instance.costs, instance.problem, metric},
        view_(instance.costs, instance.problem),
        reduction_(instance) {}

  Reference find(double budget, double enumeration_budget) && {
    add_cover();
    const bool sum = task_.problem.objective == Objective::kSum;
    if (!sum) {
      raise(remote_node_bound(instance_, reduction_, task_.metric), "remote-nodes");
    }
    const double lp_seconds = nominal_lp_seconds(view_.size());
    if (sum && cover_ && lp_seconds <= budget) {
      add_lp(budget);
    }
    if (enumeration_steps(instance_) <= static_cast<double>(nominal_steps(enumeration_budget))) {
      add_enumeration();
    } else if (cover_ && !reference_.infeasible && 4 * lp_seconds <= budget) {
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

  void note_fault(std::string_view what, const std::string& fault) {
    if (reference_.fault.empty()) {
      reference_.fault = fmt::format("{} is not proved: {}", what, fault);
    }
  }

  void add_cover() {
    cover_ = bounds::first_cover(view_, {});
    Cost proved = 0;
    if (cover_) {
      reference_.first_cover = cover_->cost;
      const CoverAudit audit = audit_cover(reduction_, *cover_);
      if (!audit.proved) {
        note_fault("the first cover",
                   audit.degrees.value_or(audit.duals.value_or("it has no duals")));
      }
      proved = audit.proved ? cover_->cost : 0;
    } else if (has_no_cover(reduction_)) {
      proved = kMissing;
    } else {
      note_fault("the lack of a cover", "there is no Hall violator");
    }
    raise(reduction_.bound_from_sum(proved, task_.metric), "cover");
  }

  void add_proof(const lp::Proof& proof, std::string_view source) {
    const ProofAudit audit = audit_proof(instance_, proof);
    if (audit.fault) {
      note_fault(fmt::format("the bound from {}", source), *audit.fault);
    }
    raise(audit.sum_bound, source);
  }

  void add_lp(double budget) {
    lp::Proof proof;
    reference_.lp = lp::lp_bound(view_, {}, nominal_steps(budget / 2), &proof);
    add_proof(proof, "lp");
  }

  void add_enumeration() {
    const Cost optimum = enumerate_optimum(instance_);
    if (optimum != kMissing) {
      reference_.upper = optimum;
    }
    raise(optimum, "enumeration");
  }

  void add_solution(const std::optional<Solution>& solution) {
    if (!solution) {
      return;
    }
    const Validation validation = validate_paths(instance_, solution->paths);
    if (validation.valid()) {
      reference_.upper = validation.cost;
    } else {
      note_fault("the upper bound", validation.faults.front());
    }
  }

  void add_branch_cut(double budget) {
    Trace trace;
    add_solution(
        exact::branch_cut(task_, {.steps = nominal_steps(budget), .trace = &trace}).solution);
    for (const lp::Proof& proof : trace.proofs) {
      add_proof(proof, "branch-cut");
    }
  }

  void add_search(double budget) {
    add_solution(
        search::local_search(task_, {.cover = &*cover_,
                                     .lower_bound = reference_.lower,
                                     .steps = nominal_steps(budget / 4) / kSearchStepWeight}));
  }

  const Instance& instance_;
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
