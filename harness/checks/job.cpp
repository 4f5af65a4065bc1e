#include "harness/checks/job.hpp"

#include <algorithm>

#include "harness/checks/slack_classes.hpp"
#include "harness/reference/forest_proof.hpp"
#include "harness/reference/insertion_proof.hpp"
#include "harness/reference/limit_bounds.hpp"
#include "harness/reference/lp_proof.hpp"

namespace katspp::checks {
namespace {

void audit_trace(Job& job, const Trace& trace) {
  if (job.promise.iterations > 0) {
    for (const paper::Iteration& iteration : trace.bicriteria.iterations) {
      job.covers.push_back(reference::audit_cover(*job.reduction, iteration.cover));
    }
    job.states = iteration_states_of(*job.reduction, trace.bicriteria);
  }
  if (job.promise.theorem == PaperTheorem::kRootedCycles) {
    for (const bounds::Cover& cover : trace.rounds) {
      job.covers.push_back(reference::audit_cover(*job.reduction, cover));
    }
  }
  if (job.promise.theorem == PaperTheorem::kTwoPair && job.metric) {
    job.splice = cheapest_splice(job.instance, trace.bicriteria.paths);
  }
  if (job.promise.theorem == PaperTheorem::kRegretCover && trace.chopped &&
      shows_failure_below_budget(job.instance, *trace.chopped)) {
    job.is_budget_forced = true;
    job.lower = job.metric ? std::max(job.lower, trace.chopped->budget) : job.lower;
  }
}

void audit_proofs(Job& job, const Trace& trace) {
  const auto note = [&](Fault fault, Cost bound) {
    job.lower = fault ? job.lower : std::max(job.lower, bound);
    job.proof_faults.push_back(std::move(fault));
  };
  for (const lp::Proof& proof : trace.proofs) {
    const reference::ProofAudit audit = reference::audit_proof(job.instance, proof);
    note(audit.fault,
         reference::Reduction(job.instance).bound_from_sum(audit.sum_bound, job.metric));
  }
  if (const std::optional<bounds::ForestProof>& proof = trace.forest_proof) {
    note(reference::forest_proof_fault(job.instance, *proof), proof->claimed);
  }
  if (const std::optional<bounds::InsertionProof>& proof = trace.insertion_proof) {
    note(reference::insertion_proof_fault(job.instance, *proof), proof->claimed);
  }
}

/// What k paths cost together at least, by Lemmas 2.11, 2.12 and 3.1 and Theorem A.1.
Cost proved_sum(const Job& job) {
  Cost sum = std::max(job.splice.value_or(0), job.forest.value_or(0));
  for (const reference::CoverAudit& audit : job.covers) {
    if (audit.proved && (job.metric || std::ssize(audit.cover->nodes) == job.reduction->source())) {
      sum = std::max(sum, audit.cover->cost);
    }
  }
  return sum;
}

/// A solver's trace and its theorem are about the plain form, whose bounds hold for the problem.
void audit_in_plain_form(Job& job, const reference::Reference& reference) {
  if (!reference.plain || !reference.plain->reference) {
    return;
  }
  const reference::Relaxation& form = reference.plain->form;
  if (job.solution != nullptr) {
    job.plain_solution = form.plain_solution(job.problem, *job.solution);
  }
  job.plain = std::make_unique<const Job>(
      JobEvidence{{form.instance, form.metric, *reference.plain->reference, job.budget},
                  job.declared,
                  job.options,
                  job.claimed_factor,
                  job.plain_solution ? &*job.plain_solution : nullptr,
                  job.claims_infeasible});
  job.proof_faults = job.plain->proof_faults;
  job.lower = std::max(job.lower, form.original_cost(job.plain->lower));
  if (reference::breaks_length_limit(job.instance, job.k, job.lower)) {
    job.lower = kMissing;
  }
  if (job.promise.theorem != PaperTheorem::kNone) {
    job.promise = job.plain->promise;
  }
}

/// A solution of the fewest paths is judged among those with as many.
void audit_for_fewest(Job& job) {
  job.k = job.solution != nullptr ? static_cast<int>(job.solution->paths.size()) : 0;
  if (job.solution == nullptr) {
    return;
  }
  job.lower = 0;
  job.upper.reset();
  if (job.k > kMaxPaths || !model::path_faults(job.instance, {job.instance.costs, job.problem},
                                               job.solution->paths, job.k)
                                .none()) {
    return;
  }
  job.reference_for_k =
      reference::reference_for_k(job.instance, job.metric, job.budget, job.reference, job.k);
  const reference::Reference& found = *job.reference_for_k;
  const reference::Reference& best =
      job.reference.upper && job.k == job.reference.least_k ? job.reference : found;
  job.lower = best.bounds().lower;
  job.upper = best.upper;
  job.source = best.source;
  audit_in_plain_form(job, found);
  if (!found.fault.empty()) {
    job.proof_faults.emplace_back("in the reference, " + found.fault);
  }
}

}  // namespace

Job::Job(const JobEvidence& evidence)
    : JobEvidence(evidence),
      problem(instance.problem),
      is_plain(problem.is_plain()),
      k(problem.k),
      promise(promise_of(evidence)),
      trace(declared.traced ? options.trace : nullptr),
      lower(reference.infeasible ? kMissing : reference.lower),
      upper(reference.upper),
      source(reference.source) {
  if (problem.fewest) {
    audit_for_fewest(*this);
  } else if (!is_plain) {
    audit_in_plain_form(*this, reference);
  }
  if (solution != nullptr) {
    faults = model::path_faults(instance, {instance.costs, problem}, solution->paths,
                                promise.most_paths);
    cost = model::value_of(instance.costs, problem, solution->paths);
    if (has_k_valid_paths()) {
      upper = std::min(upper.value_or(kMissing), *cost);
    }
  }
  if (!is_plain) {
    return;
  }
  if (options.trace != nullptr) {
    audit_proofs(*this, *options.trace);
  }
  if (promise.theorem == PaperTheorem::kNone) {
    return;
  }
  reduction.emplace(instance);
  if (trace != nullptr) {
    audit_trace(*this, *trace);
  }
  if (promise.theorem == PaperTheorem::kTreeDoubling && !problem.from.empty() &&
      !problem.to.empty() && instance.costs.is_symmetric()) {
    forest = cheapest_forest(instance);
  }
  lower = std::max(lower, reduction->bound_from_sum(proved_sum(*this), metric));
}

}  // namespace katspp::checks
