// The reference of a problem with limits or service: by the enumeration, by the verified plain
// form, and by the arguments of limit_bounds.hpp.
#include <utility>

#include "harness/reference/enumeration.hpp"
#include "harness/reference/finders.hpp"
#include "harness/reference/limit_bounds.hpp"
#include "harness/reference/remote_nodes.hpp"
#include "katspp/validate.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::reference {
namespace {

/// The form, with its reference if it is verified. Its faults are noted in `whole`.
std::shared_ptr<const PlainReference> plain_reference(const Instance& instance, bool metric,
                                                      const Budget& budget, Reference& whole) {
  auto plain = std::make_shared<PlainReference>(PlainReference{Relaxation::of(instance, metric)});
  const Relaxation& form = plain->form;
  if (const Fault fault = relaxation_fault({instance.costs, instance.problem, metric}, form)) {
    whole.note_fault("the plain form", *fault);
    return plain;
  }
  plain->reference = find_plain(form.instance, form.metric, budget);
  if (whole.fault.empty()) {
    whole.fault = plain->reference->fault;
  }
  return plain;
}

class LimitedFinder {
 public:
  LimitedFinder(const Instance& instance, bool metric, const Budget& budget)
      : instance_(instance), problem_(instance.problem), metric_(metric), budget_(budget) {}

  Reference find() && {
    add_plain_form();
    add_limit_bounds();
    if (budget_.buys_enumeration(instance_)) {
      reference_.add_optimum(enumerate_optimum(instance_));
    } else if (!reference_.infeasible) {
      add_solution();
    }
    reference_.computed_lower = reference_.lower;
    reference_.computed_upper = reference_.upper;
    return std::move(reference_);
  }

 private:
  void add_plain_form() {
    reference_.plain = plain_reference(instance_, metric_, budget_, reference_);
    const auto& [form, plain] = *reference_.plain;
    if (!plain) {
      return;
    }
    reference_.raise(form.original_cost(plain->bounds().lower), "plain-form");
    if (plain->first_cover) {
      reference_.first_cover = form.original_cost(*plain->first_cover);
    }
    reference_.lp = plain->lp;
    if (reference_.lp) {
      reference_.lp->value += static_cast<double>(form.offset);
      reference_.lp->safe_bound = form.original_cost(reference_.lp->safe_bound);
    }
  }

  void add_limit_bounds() {
    const PathLimits& limits = problem_.limits;
    if (!limits.any()) {
      return;
    }
    const Reduction reduction(instance_);
    if (const PathCounts counts = countable_paths(problem_, reduction.inner_count());
        counts.least > counts.most) {
      reference_.raise(kMissing, "counting");
      return;
    }
    const std::vector<Cost> visits = cheapest_visits(reduction);
    if (limits.max_stops && problem_.objective == Objective::kSum) {
      reference_.raise(radial_bound(instance_, visits), "radial");
    }
    if (!reference_.infeasible && (has_node_out_of_reach(instance_, visits) ||
                                   breaks_length_limit(instance_, problem_.k, reference_.lower) ||
                                   is_below_makespan(limits.max_length, problem_.service) ||
                                   is_below_makespan(limits.max_travel, {}))) {
      reference_.raise(kMissing, "length");
    }
  }

  /// Whether some path must cost more than the limit with this service, by the bounds that cost no
  /// budget.
  bool is_below_makespan(std::optional<Cost> limit, std::vector<Cost> service) {
    if (!limit) {
      return false;
    }
    Problem longest = problem_;
    longest.objective = Objective::kMakespan;
    longest.service = std::move(service);
    const std::shared_ptr<const PlainReference> plain =
        plain_reference(with_problem(instance_, std::move(longest)), metric_, {}, reference_);
    return plain->reference && plain->form.original_cost(plain->reference->bounds().lower) > *limit;
  }

  /// The form's solution if it keeps the limits, and otherwise what the local search makes of it.
  void add_solution() {
    const std::optional<Reference>& plain = reference_.plain->reference;
    if (!plain || plain->paths.empty()) {
      return;
    }
    Solution relaxed{.paths = plain->paths};
    for (Path& path : relaxed.paths) {
      std::erase(path, instance_.costs.size());
    }
    reference_.add_solution(instance_,
                            validate_paths(instance_, relaxed.paths).valid()
                                ? relaxed
                                : search::local_search({instance_.costs, problem_, metric_},
                                                       {.start = &relaxed.paths,
                                                        .lower_bound = reference_.lower,
                                                        .steps = search_steps(budget_.seconds)}));
  }

  const Instance& instance_;
  const Problem& problem_;
  bool metric_;
  Budget budget_;
  Reference reference_;
};

/// Tries ever more paths, until a number is not ruled out.
class FewestFinder {
 public:
  FewestFinder(const Instance& instance, bool metric, const Budget& budget)
      : instance_(instance),
        fixed_(with_problem(instance, instance.problem.with_k(1))),
        metric_(metric),
        budget_(budget) {}

  Reference find() && {
    const Reduction reduction(fixed_);
    counts_ = countable_paths(instance_.problem, reduction.inner_count());
    reference_.source = "counting";
    if (budget_.buys_enumeration(instance_)) {
      add_enumeration();
    } else if (has_node_out_of_reach(instance_, cheapest_visits(reduction))) {
      counts_ = {};
      reference_.source = "length";
    } else {
      rule_out_by_bounds();
    }
    reference_.least_k = counts_.least;
    reference_.infeasible = counts_.least > counts_.most;
    if (!reference_.infeasible) {
      adopt(*reference_.at_least_k);
    }
    return std::move(reference_);
  }

 private:
  /// So many numbers of paths share the budget.
  static constexpr int kBudgetedCounts = 3;
  /// The nominal cost of the bounds that need no budget, for each entry of the matrix.
  static constexpr double kSecondsAnEntry = 1e-7;

  void add_enumeration() {
    const int k = enumerate_fewest(instance_).k;
    counts_ = k > 0 ? PathCounts{k, k} : PathCounts();
    reference_.source = "enumeration";
    if (k > 0 && (!survives(budget_) || !reference_.at_least_k->upper)) {
      reference_.note_fault("the number of paths", "no solution with so many is found again");
    }
  }

  void rule_out_by_bounds() {
    const double size = instance_.costs.size();
    for (double spent = 0; counts_.least < counts_.most && spent < budget_.seconds && !survives({});
         ++counts_.least) {
      spent += kSecondsAnEntry * size * size;
    }
    const Budget share{budget_.seconds / kBudgetedCounts,
                       budget_.enumeration_seconds / kBudgetedCounts};
    for (int tried = 0; counts_.least <= counts_.most; ++tried, ++counts_.least) {
      if (tried == kBudgetedCounts) {
        survives({});
        return;
      }
      if (survives(share)) {
        return;
      }
    }
  }

  /// Whether the least number of paths that is still open remains so.
  bool survives(const Budget& budget) {
    fixed_.problem.k = counts_.least;
    reference_.at_least_k = std::make_shared<Reference>(find_limited(fixed_, metric_, budget));
    const Reference& found = *reference_.at_least_k;
    if (reference_.fault.empty()) {
      reference_.fault = found.fault;
    }
    if (found.infeasible) {
      reference_.source = found.source;
    }
    return !found.infeasible;
  }

  /// A solution with the least number of paths makes that number's bounds those of OPT.
  void adopt(const Reference& least) {
    if (least.upper) {
      reference_.source = least.source;
      reference_.lower = reference_.computed_lower = least.lower;
      reference_.upper = reference_.computed_upper = least.upper;
    }
  }

  const Instance& instance_;
  Instance fixed_;
  bool metric_;
  Budget budget_;
  /// The numbers of paths that may be the fewest.
  PathCounts counts_;
  Reference reference_;
};

}  // namespace

Reference find_limited(const Instance& instance, bool metric, const Budget& budget) {
  return LimitedFinder(instance, metric, budget).find();
}

Reference find_fewest(const Instance& instance, bool metric, const Budget& budget) {
  return FewestFinder(instance, metric, budget).find();
}

}  // namespace katspp::reference
