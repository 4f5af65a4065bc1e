// What a solver says about OPT, against lower ≤ OPT ≤ upper.
#include <cmath>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// cost ≤ factor · base. OPT is often 0, so nothing is divided. A whole factor is exact, and any
/// other gets the benefit of its last bit, since 1.15 is stored as slightly less.
bool is_within(Cost cost, double factor, Cost base) {
  if (std::abs(factor) < 0x1p62 && factor == std::floor(factor)) {
    return cost <= base::Int128{static_cast<std::int64_t>(factor)} * base;
  }
  return cost <= static_cast<long double>(std::nextafter(factor, HUGE_VAL)) * base;
}

/// Judges the claim value ≤ factor · OPT.
Finding judge_claim(const Job& job, std::string_view what, Cost value, double factor) {
  const auto claim = [&] {
    return fmt::format("{} {} is above {}", what, job.text(value),
                       factor == 1 ? "OPT" : fmt::format("{} · OPT", factor));
  };
  if (job.upper && !is_within(value, factor, *job.upper)) {
    return failed("{}, as OPT is at most {}", claim(), job.text(*job.upper));
  }
  if (job.lower == kMissing || is_within(value, factor, job.lower)) {
    return passed();
  }
  return undecided("whether {}: OPT is from {} to {}", claim(), job.text(job.lower),
                   job.text(job.upper.value_or(kMissing)));
}

bool has_missing_arc(const CostMatrix& costs) {
  return costs.visit([]<typename Entry>(std::span<const Entry> entries) {
    return std::ranges::find(entries, kMissingEntry<Entry>) != entries.end();
  });
}

std::string factor_text(std::optional<double> factor) {
  return factor ? fmt::format("{}", *factor) : "none";
}

}  // namespace

Outcome check_feasibility(const Job& job) {
  if (job.solution != nullptr) {
    return std::nullopt;
  }
  const bool complete_matrix = !has_missing_arc(job.instance.costs);
  const bool solvable = job.upper || complete_matrix;
  if (job.claims_infeasible) {
    if (solvable) {
      return failed("the instance is said to be infeasible, but it has a solution");
    }
    return job.lower == kMissing ? passed() : undecided("whether the instance is infeasible");
  }
  if (job.promise.exact) {
    const bool hurried =
        job.options.time_limit || (job.options.stop != nullptr && *job.options.stop);
    return hurried ? undecided("whether the time limit left no time for a solution")
                   : failed("an exact solver gave up without a time limit");
  }
  if (complete_matrix) {
    return failed("no solution was found, though no arc is missing");
  }
  if (solvable && job.promise.factor) {
    return failed("no solution was found, though one exists and the theorem promises one");
  }
  return passed();
}

Outcome check_optimum(const Job& job) {
  if (!job.valid_cost() || std::ssize(job.solution->paths) != job.problem.k) {
    return std::nullopt;
  }
  if (*job.cost < job.lower) {
    return failed("a solution costs {}, but OPT is said to be at least {} ({})",
                  job.text(*job.cost), job.text(job.lower),
                  job.lower > job.reference.lower ? "proof" : job.reference.source);
  }
  return passed();
}

Outcome check_lower_bound(const Job& job) {
  if (job.solution == nullptr) {
    return std::nullopt;
  }
  return judge_claim(job, "the lower bound", job.solution->lower_bound, 1);
}

Outcome check_optimal(const Job& job) {
  if (!job.cost) {
    return std::nullopt;
  }
  const Solution& solution = *job.solution;
  if (!solution.optimal) {
    const bool owed = job.promise.exact && !solution.cut_short;
    return owed ? failed("an exact solver ran to its end without an optimum") : Outcome();
  }
  if (std::ssize(solution.paths) != job.problem.k) {
    return failed("a solution of {} paths is said to be optimal", solution.paths.size());
  }
  return judge_claim(job, "the cost", *job.cost, 1);
}

Outcome check_guarantee(const Job& job) {
  if (job.solution == nullptr) {
    return std::nullopt;
  }
  const std::optional<double> stated = job.solution->guarantee;
  if (job.reduction && (stated || job.declared.traced)) {
    const std::optional<double> proven(job.promise.factor);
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
  const std::optional<double> factor =
      job.reduction ? std::optional<double>(job.promise.factor) : job.solution->guarantee;
  return factor ? judge_claim(job, "the cost", *job.cost, *factor) : Outcome();
}

Outcome check_claimed_factor(const Job& job) {
  if (!job.cost || !job.claimed_factor) {
    return std::nullopt;
  }
  return judge_claim(job, "the cost", *job.cost, *job.claimed_factor);
}

}  // namespace katspp::checks
