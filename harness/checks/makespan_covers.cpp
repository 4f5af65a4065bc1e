// The steps of Theorems A.5 and A.6.
#include <algorithm>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

bool has_valid_cover(const Job& job, PaperTheorem theorem) {
  return job.promise.theorem == theorem && job.valid_cost() && !job.problem.from.empty() &&
         !job.problem.to.empty();
}

/// What the oracle counts against its budget: the way from the source over `visits`, and on to the
/// sink unless the end is free.
Path budgeted_path(const Job& job, const Path& visits) {
  Path path = {job.problem.source(0)};
  path.insert(path.end(), visits.begin(), visits.end());
  if (!job.options.free_end) {
    path.push_back(job.problem.sink(0));
  }
  return path;
}

/// Whether one more of the nodes fits anywhere on a path that is within the budget.
bool has_room(const Job& job, const Path& visits, const std::vector<Node>& nodes, Cost budget) {
  const CostMatrix& costs = job.instance.costs;
  const Path path = budgeted_path(job, visits);
  const Cost length = visits.empty() ? 0 : model::length_of(costs, path).value_or(kMissing);
  for (std::size_t place = 0; place <= visits.size(); ++place) {
    const bool last = place + 1 == path.size();
    const Cost kept = length - (last || visits.empty() ? 0 : costs(path[place], path[place + 1]));
    for (const Node node : nodes) {
      const Cost detour =
          add_costs(costs(path[place], node), last ? 0 : costs(node, path[place + 1]));
      if (detour != kMissing && kept + detour <= budget) {
        return true;
      }
    }
  }
  return false;
}

/// Follows one attempt, and removes its nodes from `left`. Either oracle fills each path until no
/// single node fits.
reference::Fault attempt_fault(const Job& job, const std::vector<Path>& attempt, Cost budget,
                               std::vector<Node>& left) {
  for (const Path& visits : attempt) {
    for (const Node node : visits) {
      if (std::erase(left, node) == 0) {
        return fmt::format("{} is taken when it does not remain", node_text(job.instance, node));
      }
    }
    const std::optional<Cost> length =
        model::length_of(job.instance.costs, budgeted_path(job, visits));
    if (visits.empty() || !length || *length > budget) {
      return fmt::format("a path is idle or exceeds the budget {}", job.text(budget));
    }
    if (has_room(job, visits, left, budget)) {
      return fmt::format("a path has room for another node within {}", job.text(budget));
    }
  }
  return std::nullopt;
}

reference::Fault failed_attempt_fault(const Job& job, const paper::BudgetTrace& search) {
  std::vector<Node> left = job.problem.inner_nodes(job.instance.costs.size());
  if (reference::Fault fault =
          attempt_fault(job, search.failed_visits, search.failed_budget, left)) {
    return fault;
  }
  if (left.empty() || (std::ssize(search.failed_visits) < job.promise.most_oracle_calls &&
                       has_room(job, {}, left, search.failed_budget))) {
    return fmt::format("the attempt at {} did not fail", job.text(search.failed_budget));
  }
  return std::nullopt;
}

}  // namespace

Outcome check_budget_search(const Job& job) {
  if (!has_valid_cover(job, PaperTheorem::kOrienteeringCover) || job.trace == nullptr) {
    return std::nullopt;
  }
  const std::optional<paper::BudgetTrace>& search = job.trace->search;
  if (!search || search->budget < 0 || search->budget >= kMissing ||
      search->failed_budget != search->budget - 1) {
    return failed("the search did not end on two budgets that differ by 1");
  }
  std::vector<Path> attempt;
  for (const Path& path : job.solution->paths) {
    if (path.size() > 2) {
      attempt.emplace_back(path.begin() + 1, path.end() - 1);
    }
  }
  std::vector<Node> left = job.problem.inner_nodes(job.instance.costs.size());
  reference::Fault fault = attempt_fault(job, attempt, search->budget, left);
  if (!fault && search->budget > 0) {
    fault = failed_attempt_fault(job, *search);
  }
  if (!fault && job.promise.factor && job.upper && search->budget > *job.upper) {
    return failed("the budget {} fails, though OPT is at most {}", job.text(search->failed_budget),
                  job.text(*job.upper));
  }
  return finding_of(fault);
}

Outcome check_strolls(const Job& job) {
  if (!has_valid_cover(job, PaperTheorem::kStrollCover)) {
    return std::nullopt;
  }
  const int k = job.problem.k;
  std::int64_t left = job.reduction->inner_count();
  for (std::size_t i = 0; i < job.solution->paths.size(); ++i) {
    const std::int64_t taken = std::ssize(job.solution->paths[i]) - 2;
    if (taken * k < left || (taken - 1) * k >= left) {
      return failed("path {} takes {} of {} nodes, with k = {}", i + 1, taken, left, k);
    }
    left -= taken;
  }
  return passed();
}

}  // namespace katspp::checks
