// What a solver says about OPT, against lower ≤ OPT ≤ upper.
#include <cmath>

#include "harness/checks/job.hpp"
#include "harness/checks/optimum_claim.hpp"
#include "harness/checks/table.hpp"
#include "harness/reference/limit_bounds.hpp"

namespace katspp::checks {
namespace {

Finding left_open(Finding finding, const ClaimOnOptimum& claim) {
  finding.claim = claim;
  return finding;
}

/// Judges the claim value ≤ factor · OPT.
Finding judge_claim(const Job& job, std::string_view what, Cost value, double factor) {
  const ClaimOnOptimum claim{value, factor};
  const Verdict verdict = judge(claim, {job.lower, job.upper});
  if (verdict == Verdict::kPass) {
    return passed();
  }
  const std::string excess = fmt::format("{} {} is above {}", what, job.text(value),
                                         factor == 1 ? "OPT" : fmt::format("{} · OPT", factor));
  if (verdict == Verdict::kFail) {
    return failed("{}, as OPT is at most {}", excess, job.text(*job.upper));
  }
  return left_open(undecided("whether {}: OPT is from {} to {}", excess, job.text(job.lower),
                             job.text(job.upper.value_or(kMissing))),
                   claim);
}

/// A solver may stop early only if it was told to.
bool was_told_to_stop(const SolverOptions& options) {
  return options.time_limit || (options.stop != nullptr && *options.stop);
}

bool has_missing_arc(const CostMatrix& costs) {
  return costs.visit([]<typename Entry>(std::span<const Entry> entries) {
    return std::ranges::find(entries, kMissingEntry<Entry>) != entries.end();
  });
}

/// Whether any way to share out the stops gives a solution.
bool is_trivially_solvable(const Job& job) {
  const PathLimits& limits = job.problem.limits;
  if (limits.max_length || limits.max_travel || has_missing_arc(job.instance.costs)) {
    return false;
  }
  const reference::PathCounts counts = reference::countable_paths(
      job.problem, static_cast<int>(job.problem.inner_nodes(job.instance.costs.size()).size()));
  return counts.least <= counts.most;
}

bool has_theorem(const Job& job) {
  return job.promise.theorem != PaperTheorem::kNone;
}

std::string factor_text(std::optional<double> factor) {
  return factor ? fmt::format("{}", *factor) : "none";
}

}  // namespace

Outcome check_feasibility(const Job& job) {
  if (job.solution != nullptr) {
    return std::nullopt;
  }
  if (!job.claims_infeasible && job.promise.exact) {
    return was_told_to_stop(job.options)
               ? undecided("whether the time limit left no time for a solution")
               : failed("an exact solver gave up without a time limit");
  }
  const char* answer =
      job.claims_infeasible ? "the instance is said to be infeasible" : "no solution was found";
  if (is_trivially_solvable(job)) {
    return failed("{}, though no arc is missing{}", answer,
                  job.problem.limits.any() ? " and the stops can be shared out" : "");
  }
  // No factor holds without a solution, unless there is none to find.
  const bool has_factor = job.promise.factor || job.claimed_factor;
  if (job.lower == kMissing || (!job.claims_infeasible && !has_factor)) {
    return passed();
  }
  if (job.upper) {
    return failed("{}, though one solution costs {}{}", answer, job.text(*job.upper),
                  job.claims_infeasible ? "" : " and the solver claims a factor");
  }
  return left_open(undecided("whether the instance is infeasible"), {kMissing});
}

Outcome check_optimum(const Job& job) {
  if (!job.has_k_valid_paths()) {
    return std::nullopt;
  }
  if (*job.cost < job.lower) {
    const reference::Reference& reference =
        job.reference_for_k ? *job.reference_for_k : job.reference;
    return failed("a solution costs {}, but OPT is said to be at least {} ({})",
                  job.text(*job.cost), job.text(job.lower),
                  job.lower > reference.bounds().lower ? "proof" : job.source);
  }
  if (job.problem.fewest && (job.reference.infeasible || job.k < job.reference.least_k)) {
    return failed("a solution has {} paths, which is said to be impossible ({})", job.k,
                  job.reference.source);
  }
  return passed();
}

Outcome check_lower_bound(const Job& job) {
  if (job.solution == nullptr) {
    return std::nullopt;
  }
  return judge_claim(job, "the lower bound", job.solution->lower_bound, 1);
}

Outcome check_proof(const Job& job) {
  for (const Fault& fault : job.proof_faults) {
    if (fault) {
      return failed("the proof of the lower bound is wrong: {}", *fault);
    }
  }
  return job.proof_faults.empty() ? Outcome() : passed();
}

Outcome check_optimal(const Job& job) {
  if (!job.cost) {
    return std::nullopt;
  }
  const Solution& solution = *job.solution;
  if (!solution.optimal) {
    const bool owed = job.promise.exact && !(solution.cut_short && was_told_to_stop(job.options));
    return owed ? failed("an exact solver ran to its end without an optimum") : Outcome();
  }
  if (std::ssize(solution.paths) != job.k) {
    return failed("a solution of {} paths is said to be optimal", solution.paths.size());
  }
  return judge_claim(job, "the cost", *job.cost, 1);
}

Outcome check_guarantee(const Job& job) {
  if (job.solution == nullptr) {
    return std::nullopt;
  }
  const std::optional<double> stated = job.solution->guarantee;
  if (has_theorem(job) && (stated || job.declared.traced)) {
    const std::optional<double> proven = job.promise.factor;
    return stated == proven ? passed()
                            : failed("the stated factor is {}, but the theorem's is {}",
                                     factor_text(stated), factor_text(proven));
  }
  if (!stated) {
    return std::nullopt;
  }
  if (!std::isfinite(*stated) || *stated < 1) {
    return failed("{} is no factor", *stated);
  }
  if (!job.metric && !job.solution->optimal) {
    return failed("the factor {} is stated for costs that are no metric", *stated);
  }
  return passed();
}

Outcome check_theorem(const Job& job) {
  if (!job.cost) {
    return std::nullopt;
  }
  // In the plain form the factor does not multiply the service, so the theorem says more.
  if (Outcome plain = job.plain && has_theorem(job) ? check_theorem(*job.plain) : Outcome();
      plain && plain->verdict == Verdict::kFail) {
    return in_plain_terms(std::move(plain));
  }
  const std::optional<double> factor =
      has_theorem(job) ? job.promise.factor : job.solution->guarantee;
  return factor ? judge_claim(job, "the cost", *job.cost, *factor) : Outcome();
}

Outcome check_claimed_factor(const Job& job) {
  if (!job.cost || !job.claimed_factor) {
    return std::nullopt;
  }
  return judge_claim(job, "the cost", *job.cost, *job.claimed_factor);
}

}  // namespace katspp::checks
