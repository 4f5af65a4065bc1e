#include "lib/solvers/exact/branch_cut/branch_cut.hpp"

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/matching/interruptible.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/exact/branch_cut/tree_search.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/path_order.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::exact {
namespace {

/// A step of the local search takes as long as this many of the LP's.
constexpr std::uint64_t kLpStepsPerSearchStep = 5;

/// A short local search's solution, and the bound of the first cover. It takes at most a quarter of
/// a limited budget.
BranchCutResult searched_start(const Task& task, const bounds::ReducedMetric& metric,
                               const BranchCutRequest& request, lp::Budget& budget) {
  search::SearchRequest search{.lower_bound = request.lower_bound,
                               .steps = search::default_search_steps(task.costs.size()) / 4,
                               .deadline = request.deadline,
                               .seed = request.seed,
                               .progress = request.progress};
  if (request.steps) {
    search.steps = std::min(*search.steps, *request.steps / (4 * kLpStepsPerSearchStep));
  }
  std::optional<bounds::Cover> cover;
  // With far more guards than nodes, the cover would take longer than the LP, which merges them.
  if (metric.size() <= 4 * task.costs.size()) {
    const Matcher matcher = matching::interruptible(matching::matcher_of({}), request.deadline);
    try {
      cover = bounds::first_cover(metric, {.matcher = &matcher});
      if (!cover) {
        return {.lower_bound = kMissing};
      }
      search.cover = &*cover;
      search.lower_bound = std::max(search.lower_bound, cover->cost);
    } catch (const matching::MatchInterrupted&) {
      // The search still returns its start.
    }
  }
  budget.spend(*search.steps * kLpStepsPerSearchStep);
  return {search::local_search(task, search), search.lower_bound};
}

lp::Proof* new_proof(const Task& task, const BranchCutRequest& request) {
  return request.trace != nullptr
             ? &request.trace->proofs.emplace_back(lp::Proof{.paired = task.problem.paired})
             : nullptr;
}

TreeObserver observer_for(solvers::ProgressReporter* progress) {
  if (progress == nullptr) {
    return {};
  }
  return [progress](Cost cutoff, Cost bound) {
    progress->report(cutoff < kMissing ? std::optional(cutoff) : std::nullopt,
                     bound < kMissing ? bound : 0);
  };
}

std::optional<std::string> branch_cut_refusal(const Task& task, const SolverOptions& /*options*/) {
  if (task.problem.objective != Objective::kSum) {
    return "it minimises only the sum";
  }
  return std::nullopt;
}

Solution solve_by_branch_cut(const Task& task, const SolverOptions& options) {
  solvers::ProgressReporter progress(options);
  BranchCutResult result =
      branch_cut(task, {.start = options.start.empty() ? nullptr : &options.start,
                        .deadline = base::Deadline(options),
                        .seed = options.seed,
                        .trace = options.trace,
                        .progress = &progress});
  if (result.lower_bound == kMissing) {
    throw Infeasible("every way to visit all nodes needs a missing arc");
  }
  if (!result.solution) {
    throw NoSolutionFound("branch-cut was stopped before it had a solution; one may still exist");
  }
  progress.report(result.solution->cost, result.lower_bound);
  return std::move(*result.solution);
}

}  // namespace

BranchCutResult branch_cut(const Task& task, const BranchCutRequest& request) {
  if (const std::optional<std::string> reason = branch_cut_refusal(task, {})) {
    throw InputError("branch-cut does not take this problem: " + *reason);
  }
  const bounds::ReducedMetric metric(task.costs, task.problem);
  lp::Budget budget(request.deadline, request.steps);
  BranchCutResult result =
      request.start != nullptr
          ? BranchCutResult{Solution::of(task.costs, Objective::kSum,
                                         solvers::in_salesman_order(task.problem, *request.start)),
                            request.lower_bound}
          : searched_start(task, metric, request, budget);
  std::optional<Solution>& best = result.solution;
  const Cost cutoff = best ? best->cost : kMissing;
  std::uint64_t branches = 0;
  if (result.lower_bound < cutoff) {
    TreeResult tree =
        search_tree(lp::Network(metric, task.problem.paired), result.lower_bound, cutoff, budget,
                    new_proof(task, request), observer_for(request.progress));
    result.lower_bound = tree.lower_bound;
    branches = tree.branches;
    if (!tree.paths.empty()) {
      best = Solution::of(task.costs, Objective::kSum,
                          solvers::in_salesman_order(task.problem, std::move(tree.paths)));
      best->seconds.to_best = tree.found_at;
    }
  }
  if (best) {
    best->lower_bound = result.lower_bound;
    best->optimal = best->cost == best->lower_bound;
    best->guarantee = best->optimal ? solvers::exact_guarantee(task.problem) : std::nullopt;
    best->cut_short = !best->optimal && request.deadline.passed();
    best->work = {.steps = branches};
  }
  return result;
}

Solver branch_cut_solver() {
  using enum SolverOption;
  return {.name = "branch-cut",
          .summary = "the least sum by branch and cut, for up to a few hundred nodes",
          .solve = solve_by_branch_cut,
          .refusal = branch_cut_refusal,
          .promise = {.exact = true},
          .options_used = std::vector<SolverOption>{kTimeLimit, kSeed, kStart}};
}

}  // namespace katspp::exact
