// The plain form of a problem with limits, and what a solver says about the fewest paths.
#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

/// Judges the claim that no solution has fewer than `claimed` paths.
Finding judge_path_count(const Job& job, int claimed) {
  const reference::Reference& reference = job.reference;
  if (job.valid_cost() && job.k < claimed) {
    return failed("{} paths are said to be needed, but the solution has {}", claimed, job.k);
  }
  if (reference.infeasible || claimed <= reference.least_k) {
    return passed();
  }
  if (reference.upper) {
    return failed("{} paths are said to be needed, but {} will do", claimed, reference.least_k);
  }
  return undecided("whether {} paths are needed: at least {} are", claimed, reference.least_k);
}

}  // namespace

const reference::Reference* reference_with_form(const InstanceEvidence& evidence) {
  const reference::Reference& whole = evidence.reference;
  const reference::Reference& found = whole.at_least_k ? *whole.at_least_k : whole;
  return found.plain ? &found : nullptr;
}

Outcome check_plain_form(const InstanceEvidence& evidence) {
  const reference::Reference* found = reference_with_form(evidence);
  if (found == nullptr) {
    return std::nullopt;
  }
  const auto& [form, plain] = *found->plain;
  const Instance& instance = evidence.instance;
  const Problem problem =
      instance.problem.fewest ? instance.problem.with_k(form.instance.problem.k) : instance.problem;
  if (const Fault fault =
          reference::relaxation_fault({instance.costs, problem, evidence.metric}, form)) {
    return finding_of(fault);
  }
  if (form.is_exact && plain && plain->upper &&
      form.original_cost(*plain->upper) < found->bounds().lower) {
    return failed("it is said to have the problem's optimum, but has one of at most {}, below {}",
                  cost_text(instance, form.original_cost(*plain->upper)),
                  cost_text(instance, found->bounds().lower));
  }
  return passed();
}

Outcome check_fewest(const Job& job) {
  if (!job.problem.fewest || !job.valid_cost() || !job.solution->optimal) {
    return std::nullopt;
  }
  return judge_path_count(job, job.k);
}

Outcome check_least_k(const Job& job) {
  if (!job.problem.fewest || job.solution == nullptr || !job.solution->least_k) {
    return std::nullopt;
  }
  return judge_path_count(job, *job.solution->least_k);
}

}  // namespace katspp::checks
