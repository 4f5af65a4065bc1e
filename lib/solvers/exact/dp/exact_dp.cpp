#include "lib/solvers/exact/dp/exact_dp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <map>

#include "katspp/error.hpp"
#include "lib/model/load.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/exact/dp/plan.hpp"
#include "lib/solvers/exact/dp/sweep.hpp"
#include "lib/solvers/exact/dp/transport.hpp"
#include "lib/solvers/no_solution.hpp"
#include "lib/solvers/path_order.hpp"

namespace katspp::exact {
namespace {

/// Keeps a run to about half a gigabyte.
constexpr int kMostInnerNodes = 20;
/// A subset of a convolution can take a millisecond, so the clock is read often.
constexpr Subset kSubsetsPerClockReading = 256;

/// The least value at which one more salesman and the earlier ones visit `visited`.
template <typename Combine>
Cost least_value(const SubsetCosts& earlier, const SubsetCosts& routes, Subset visited,
                 Combine combine) {
  const Subset shared = visited & static_cast<Subset>(earlier.size() - 1);
  Cost best = combine(earlier[0], routes[visited]);
  for (Subset theirs = shared; theirs != 0; theirs = (theirs - 1) & shared) {
    best = std::min(best, combine(earlier[theirs], routes[visited ^ theirs]));
  }
  return std::min(best, kMissing);
}

/// Enough salesmen for any solution, of whom the DP counts those who work.
Problem counting_problem(const Problem& fewest, int inner_count) {
  Problem problem = fewest.with_k(std::max(inner_count, 1));
  problem.objective = Objective::kSum;
  return problem;
}

class SubsetDp {
 public:
  /// With `counts_paths`, a path is worth 1 if it has a stop and 0 if not, whatever it costs.
  SubsetDp(const Task& task, const base::Deadline& deadline, bool counts_paths)
      : costs_(task.costs),
        problem_(task.problem),
        limits_(problem_.limits),
        counts_paths_(counts_paths),
        deadline_(deadline),
        inner_(problem_.inner_nodes(costs_.size())),
        all_((Subset{1} << inner_.size()) - 1),
        plan_(make_plan(problem_, static_cast<int>(inner_.size()))),
        sweep_(costs_, inner_, deadline_),
        tables_(plan_.stages.size()) {}

  Cost optimum() { return fill_tables().cost; }

  Solution solve() {
    const Ending ending = fill_tables();
    std::vector<Path> paths = trace_back(ending.stage);
    for (const SalesmanGroup& group : ending.idle) {
      Path straight = {group.source, group.sink};
      std::erase(straight, kAnyNode);
      paths.insert(paths.end(), group.count, straight);
    }
    Solution solution =
        Solution::of(costs_, problem_, solvers::in_salesman_order(problem_, std::move(paths)));
    solution.lower_bound = ending.cost;
    solution.optimal = true;
    solution.guarantee = solvers::exact_guarantee(problem_);
    solution.work.steps = sweep_.states();
    return solution;
  }

 private:
  /// A last stage, with the salesmen whom its moves left out.
  struct Ending {
    int stage = 0;
    std::vector<SalesmanGroup> idle;
    Cost cost = kMissing;
  };

  Ending fill_tables() {
    // Sweeps know nothing of service, so their sum starts with all of it.
    tables_[0] = {adds_by_sweeps(problem_) ? service_of(all_) : 0};
    for (const Move& move : plan_.moves) {
      require_time(deadline_);
      apply(move);
    }
    return best_ending();
  }

  [[nodiscard]] Cost service_of(Subset visited) const {
    Cost service = 0;
    for (; visited != 0 && !problem_.service.empty(); visited &= visited - 1) {
      service += problem_.service[inner_[std::countr_zero(visited)]];
    }
    return service;
  }

  /// What a path through `visited` is worth, or kMissing if it breaks a limit.
  [[nodiscard]] Cost value_of_path(Subset visited, Cost travel) const {
    const Cost service = service_of(visited);
    const Cost length =
        limits_.allowed_length({add_costs(travel, service), service, std::popcount(visited)});
    if (!counts_paths_) {
      return length;
    }
    if (visited == 0) {
      return 0;
    }
    return length == kMissing ? kMissing : 1;
  }

  [[nodiscard]] Cost combined(Cost one, Cost other) const {
    return is_sum() ? add_costs(one, other) : std::max(one, other);
  }

  [[nodiscard]] bool is_sum() const { return problem_.objective == Objective::kSum; }

  /// A last stage keeps only the cost of visiting all nodes.
  [[nodiscard]] Subset first_kept(int stage) const { return plan_.stages[stage].last ? all_ : 0; }

  /// The cost of each subset for the move's salesman alone.
  const SubsetCosts& routes_of(const Move& move) {
    SubsetCosts& routes = routes_[{move.source, move.sink}];
    if (routes.empty()) {
      sweep_.run(tables_[0], move.source, all_);
      sweep_.end_at(move.sink);
      routes.resize(all_ + 1);
      for (Subset visited = 0; visited <= all_; ++visited) {
        routes[visited] = value_of_path(visited, sweep_.total(visited));
      }
    }
    return routes;
  }

  void apply(const Move& move) {
    const Subset within = (Subset{1} << plan_.stages[move.after].width) - 1;
    const Subset first = first_kept(move.after);
    const SubsetCosts& earlier = tables_[move.before];
    SubsetCosts& table = tables_[move.after];
    table.resize(within - first + 1, kMissing);
    if (adds_by_sweeps(problem_)) {
      sweep_.run(earlier, move.source, within);
      sweep_.end_at(move.sink);
      for (Subset visited = first; visited <= within; ++visited) {
        table[visited - first] = std::min(table[visited - first], sweep_.total(visited));
      }
      return;
    }
    const SubsetCosts& routes = routes_of(move);
    for (Subset visited = first; visited <= within; ++visited) {
      const Cost value = is_sum() ? least_value(earlier, routes, visited, std::plus<Cost>())
                                  : least_value(earlier, routes, visited,
                                                [](Cost a, Cost b) { return std::max(a, b); });
      table[visited - first] = std::min(table[visited - first], value);
      if ((visited + 1) % kSubsetsPerClockReading == 0) {
        require_time(deadline_);
      }
    }
  }

  /// The best way to send a stage's unused ends straight to each other, if there is one.
  [[nodiscard]] std::optional<std::vector<SalesmanGroup>> idle_after(const Stage& stage) const {
    if (std::ranges::all_of(stage.sources_left, [](int left) { return left == 0; })) {
      return plan_.idle;
    }
    std::vector<Cost> prices;
    for (const Node source : plan_.sources) {
      for (const Node sink : plan_.sinks) {
        prices.push_back(value_of_path(0, costs_(source, sink)));
      }
    }
    const auto amounts = transport(stage.sources_left, stage.sinks_left, prices, !is_sum());
    if (!amounts) {
      return std::nullopt;
    }
    std::vector<SalesmanGroup> idle;
    const std::size_t columns = plan_.sinks.size();
    for (std::size_t cell = 0; cell < prices.size(); ++cell) {
      if (const int count = (*amounts)[cell]; count > 0) {
        idle.push_back({plan_.sources[cell / columns], plan_.sinks[cell % columns], count});
      }
    }
    return idle;
  }

  [[nodiscard]] Cost with_idle(Cost cost, const std::vector<SalesmanGroup>& idle) const {
    for (const SalesmanGroup& group : idle) {
      const Cost each = value_of_path(0, leg_cost(costs_, group.source, group.sink));
      if (each == kMissing) {
        return kMissing;
      }
      cost = is_sum() ? cost + group.count * each : std::max(cost, each);
    }
    return cost;
  }

  [[nodiscard]] Ending best_ending() const {
    Ending best;
    for (auto stage = static_cast<int>(tables_.size()) - 1; stage >= 0 && plan_.stages[stage].last;
         --stage) {
      if (tables_[stage][0] >= best.cost) {
        continue;
      }
      require_time(deadline_);
      std::optional<std::vector<SalesmanGroup>> idle = idle_after(plan_.stages[stage]);
      const Cost cost = idle ? with_idle(tables_[stage][0], *idle) : kMissing;
      if (cost < best.cost) {
        best = {stage, std::move(*idle), cost};
      }
    }
    if (best.cost == kMissing) {
      throw solvers::no_way({costs_, problem_});
    }
    return best;
  }

  /// The salesman's path, if the move gives its stage's cost for `visited`; removes its nodes.
  std::optional<Path> undo(const Move& move, Subset& visited) {
    const Cost target = tables_[move.after][visited - first_kept(move.after)];
    const SubsetCosts& earlier = tables_[move.before];
    if (adds_by_sweeps(problem_)) {
      sweep_.run(earlier, move.source, visited);
      sweep_.end_at(move.sink);
      return sweep_.total(visited) == target ? std::optional(sweep_.take_path(visited))
                                             : std::nullopt;
    }
    const SubsetCosts& routes = routes_of(move);
    Subset his = 0;
    while (combined(cost_at(earlier, visited ^ his), routes[his]) != target) {
      if (his == visited) {
        return std::nullopt;
      }
      his = (his - visited) & visited;
    }
    visited ^= his;
    sweep_.run(tables_[0], move.source, his);
    sweep_.end_at(move.sink);
    return sweep_.take_path(his);
  }

  std::vector<Path> trace_back(int stage) {
    std::vector<Path> paths;
    Subset visited = all_;
    for (auto move = plan_.moves.rbegin(); stage != 0; ++move) {
      std::optional<Path> path = move->after == stage ? undo(*move, visited) : std::nullopt;
      if (path) {
        paths.push_back(std::move(*path));
        stage = move->before;
      }
    }
    return paths;
  }

  const CostMatrix& costs_;
  const Problem& problem_;
  model::LoadLimits limits_;
  bool counts_paths_;
  base::Deadline deadline_;
  std::vector<Node> inner_;
  Subset all_;
  Plan plan_;
  Sweep sweep_;
  /// For each stage, the best objective value at which its salesmen visit each subset.
  std::vector<SubsetCosts> tables_;
  std::map<std::pair<Node, Node>, SubsetCosts> routes_;
};

std::optional<std::string> refusal(const Task& task, const SolverOptions& /*options*/) {
  if (exact_dp_steps(task) <= kMostDpSteps) {
    return std::nullopt;
  }
  const std::size_t inner = task.problem.inner_nodes(task.costs.size()).size();
  return inner > kMostInnerNodes
             ? fmt::format("it takes at most {} inner nodes, not {}", kMostInnerNodes, inner)
             : fmt::format("it would take too long with this many distinct ends and {} inner nodes",
                           inner);
}

Solution solve_by_subsets(const Task& task, const SolverOptions& options) {
  if (const std::optional<std::string> reason = refusal(task, options)) {
    throw InputError("exact-dp does not take this problem: " + *reason);
  }
  const base::Deadline deadline(options);
  if (!task.problem.fewest) {
    return SubsetDp(task, deadline, false).solve();
  }
  const auto inner = static_cast<int>(task.problem.inner_nodes(task.costs.size()).size());
  const Problem counting = counting_problem(task.problem, inner);
  const int k =
      std::max(static_cast<int>(SubsetDp({task.costs, counting}, deadline, true).optimum()), 1);
  const Problem problem = task.problem.with_k(k);
  Solution solution = SubsetDp({task.costs, problem}, deadline, false).solve();
  solution.least_k = k;
  return solution;
}

}  // namespace

Solver exact_dp_solver() {
  using enum SolverOption;
  return {.name = "exact-dp",
          .summary = "the optimum by subset DP, for up to 20 inner nodes",
          .solve = solve_by_subsets,
          .refusal = refusal,
          .promise = {.exact = true},
          .options_used = std::vector<SolverOption>{kTimeLimit},
          .takes_limits = true};
}

double exact_dp_steps(const Task& task) {
  const auto inner = static_cast<int>(task.problem.inner_nodes(task.costs.size()).size());
  if (inner > kMostInnerNodes) {
    return std::numeric_limits<double>::infinity();
  }
  return task.problem.fewest ? 2 * plan_steps(counting_problem(task.problem, inner), inner)
                             : plan_steps(task.problem, inner);
}

}  // namespace katspp::exact
