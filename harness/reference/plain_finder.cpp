// The reference of the paper's problem.
#include <fmt/core.h>

#include "harness/reference/certificate.hpp"
#include "harness/reference/enumeration.hpp"
#include "harness/reference/finders.hpp"
#include "harness/reference/lp_proof.hpp"
#include "harness/reference/remote_nodes.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::reference {
namespace {

/// The methods, from the weakest up. Solvers only propose: a bound counts once its proof is
/// verified, and a solution once its paths are.
class ReferenceFinder {
 public:
  ReferenceFinder(const Instance& instance, bool metric)
      : instance_(instance),
        task_{instance.costs, instance.problem, metric},
        view_(instance.costs, instance.problem),
        reduction_(instance) {}

  Reference find(const Budget& given) && {
    const double budget = given.seconds;
    add_cover();
    const bool sum = task_.problem.objective == Objective::kSum;
    if (!sum) {
      reference_.raise(remote_node_bound(instance_, reduction_, task_.metric), "remote-nodes");
    }
    const double lp_seconds = nominal_lp_seconds(view_.size());
    if (sum && cover_ && lp_seconds <= budget) {
      add_lp(budget);
    }
    if (given.buys_enumeration(instance_)) {
      reference_.add_optimum(enumerate_optimum(instance_));
    } else if (cover_ && !reference_.infeasible && 4 * lp_seconds <= budget) {
      sum ? add_branch_cut(budget) : add_search(budget);
    }
    reference_.computed_lower = reference_.lower;
    reference_.computed_upper = reference_.upper;
    return std::move(reference_);
  }

 private:
  void add_cover() {
    cover_ = bounds::first_cover(view_, {});
    Cost proved = 0;
    if (cover_) {
      reference_.first_cover = cover_->cost;
      const CoverAudit audit = audit_cover(reduction_, *cover_);
      if (!audit.proved) {
        reference_.note_fault("the first cover",
                              audit.degrees.value_or(audit.duals.value_or("it has no duals")));
      }
      proved = audit.proved ? cover_->cost : 0;
    } else if (has_no_cover(reduction_)) {
      proved = kMissing;
    } else {
      reference_.note_fault("the lack of a cover", "there is no Hall violator");
    }
    reference_.raise(reduction_.bound_from_sum(proved, task_.metric), "cover");
  }

  void add_proof(const lp::Proof& proof, std::string_view source) {
    const ProofAudit audit = audit_proof(instance_, proof);
    if (audit.fault) {
      reference_.note_fault(fmt::format("the bound from {}", source), *audit.fault);
    }
    reference_.raise(audit.sum_bound, source);
  }

  void add_lp(double budget) {
    lp::Proof proof;
    reference_.lp = lp::lp_bound(view_, {}, nominal_steps(budget / 2), &proof);
    add_proof(proof, "lp");
  }

  void add_branch_cut(double budget) {
    Trace trace;
    reference_.add_solution(
        instance_,
        exact::branch_cut(task_, {.steps = nominal_steps(budget), .trace = &trace}).solution);
    for (const lp::Proof& proof : trace.proofs) {
      add_proof(proof, "branch-cut");
    }
  }

  void add_search(double budget) {
    reference_.add_solution(instance_,
                            search::local_search(task_, {.cover = &*cover_,
                                                         .lower_bound = reference_.lower,
                                                         .steps = search_steps(budget)}));
  }

  const Instance& instance_;
  Task task_;
  bounds::ReducedMetric view_;
  Reduction reduction_;
  std::optional<bounds::Cover> cover_;
  Reference reference_;
};

}  // namespace

Reference find_plain(const Instance& instance, bool metric, const Budget& budget) {
  return ReferenceFinder(instance, metric).find(budget);
}

}  // namespace katspp::reference
