#include "lib/solvers/paper/fixed_pairs/two_pair.hpp"

#include "katspp/error.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/solvers/paper/bicriteria/bicriteria.hpp"

namespace katspp::paper {
namespace {

/// k + k/b is then exactly two paths.
constexpr int kTwoPairB = 3;

/// Swaps the tails of two paths at the cheapest pair of arcs. Each of the paper's splices, with the
/// node that it may visit twice left out once, is such a swap. False if all need a missing arc.
bool swap_tails(const CostMatrix& costs, Path& one, Path& other) {
  std::optional<Cost> least;
  std::pair<std::ptrdiff_t, std::ptrdiff_t> tails;
  for (std::ptrdiff_t i = 1; i < std::ssize(one); ++i) {
    for (std::ptrdiff_t j = 1; j < std::ssize(other); ++j) {
      const Cost added = add_costs(costs(one[i - 1], other[j]), costs(other[j - 1], one[i]));
      const Cost change = added - costs(one[i - 1], one[i]) - costs(other[j - 1], other[j]);
      if (added != kMissing && (!least || change < *least)) {
        least = change;
        tails = {i, j};
      }
    }
  }
  if (!least) {
    return false;
  }
  const Path tail(one.begin() + tails.first, one.end());
  one.resize(tails.first);
  one.insert(one.end(), other.begin() + tails.second, other.end());
  other.resize(tails.second);
  other.insert(other.end(), tail.begin(), tail.end());
  return true;
}

Solution solve_two_pair(const Task& task, const SolverOptions& options) {
  SolverOptions two_paths = options;
  two_paths.b = kTwoPairB;
  Solution relaxed = solve_bicriteria(task, two_paths);
  std::vector<Path>& paths = relaxed.paths;
  if (paths[0].back() != task.problem.to[0] && !swap_tails(task.costs, paths[0], paths[1])) {
    if (task.metric) {
      throw Infeasible("no solution exists: every splice of Lemma 3.1 needs a missing arc");
    }
    throw NoSolutionFound("every splice needs a missing arc; a solution may still exist");
  }

  Solution solution = Solution::of(task.costs, Objective::kSum, std::move(paths));
  bounds::set_lower_bound(solution, task.problem, relaxed.lower_bound);
  solution.work = relaxed.work;
  if (relaxed.guarantee) {
    solution.guarantee = *relaxed.guarantee + 1;
  }
  return solution;
}

std::optional<std::string> two_pair_refusal(const Task& task, const SolverOptions& /*options*/) {
  if (!task.problem.paired || task.problem.k != 2) {
    return "it needs exactly two pairs";
  }
  if (task.problem.objective != Objective::kSum) {
    return "it minimises only the sum";
  }
  return std::nullopt;
}

}  // namespace

Solver two_pair_solver() {
  using enum SolverOption;
  return {.name = "two-pair",
          .summary = "Theorem 3.2: two fixed pairs within 4·floor(log2 n) + 1 times OPT",
          .solve = solve_two_pair,
          .refusal = two_pair_refusal,
          .promise = {.theorem = PaperTheorem::kTwoPair, .traced = true},
          .options_used = std::vector<SolverOption>{kMatcher}};
}

}  // namespace katspp::paper
