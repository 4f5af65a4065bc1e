#include "lib/solvers/search/greedy.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

#include "lib/solvers/search/common/parameters.hpp"

namespace katspp::search {
namespace {

class NearestNeighbour {
 public:
  NearestNeighbour(const CostMatrix& costs, const Problem& problem)
      : costs_(&costs),
        makespan_(problem.objective == Objective::kMakespan),
        free_(problem.inner_nodes(costs.size())),
        routes_(idle_routes(problem, static_cast<int>(free_.size()))),
        lengths_(routes_.size()) {}

  Routes build() && {
    for (int route = 0; route < std::ssize(routes_); ++route) {
      queue_.push({.route = route});
    }
    while (!free_.empty()) {
      const Extension extension = best_extension();
      Route& route = routes_[extension.route];
      const Node node = free_[extension.slot];
      lengths_[extension.route] =
          add_costs(lengths_[extension.route], arc_cost(*costs_, last_of(route), node));
      route.stops.push_back(node);
      free_.erase(free_.begin() + extension.slot);
      queue_.push({makespan_ ? extension.price : 0, route.stops.size(), extension.route});
    }
    return std::move(routes_);
  }

  static Node last_of(const Route& route) {
    return route.stops.empty() ? route.source : route.stops.back();
  }

 private:
  /// The appending of a route's nearest free node. It goes stale when another route takes that
  /// node.
  struct Extension {
    Cost price = 0;
    std::size_t stops = 0;
    int route = 0;
    /// Into free_.
    std::ptrdiff_t slot = 0;

    bool operator>(const Extension& other) const {
      return std::tie(price, stops, route) > std::tie(other.price, other.stops, other.route);
    }
  };

  /// The cheapest of a few extensions that are brought up to date, the most promising first.
  Extension best_extension() {
    Extension best = renew_first();
    for (int renewed = 1;
         renewed < kGreedy.paths_rescanned && !queue_.empty() && best > queue_.top(); ++renewed) {
      Extension other = renew_first();
      if (best > other) {
        std::swap(best, other);
      }
      queue_.push(other);
    }
    return best;
  }

  Extension renew_first() {
    Extension extension = queue_.top();
    queue_.pop();
    const Route& route = routes_[extension.route];
    const Node last = last_of(route);
    if (last == kAnyNode) {
      extension.slot = 0;
    } else {
      extension.slot = costs_->is_narrow() ? nearest(costs_->row<std::int32_t>(last))
                                           : nearest(costs_->row<std::int64_t>(last));
    }
    const Node node = free_[extension.slot];
    const Cost through =
        add_costs(arc_cost(*costs_, last, node), arc_cost(*costs_, node, route.sink));
    extension.price = makespan_ ? add_costs(lengths_[extension.route], through)
                                : through - arc_cost(*costs_, last, route.sink);
    return extension;
  }

  template <typename Entry>
  [[nodiscard]] std::ptrdiff_t nearest(std::span<const Entry> row) const {
    std::ptrdiff_t best = 0;
    Entry lowest = row[free_[0]];
    for (std::ptrdiff_t slot = 1; slot < std::ssize(free_); ++slot) {
      if (row[free_[slot]] < lowest) [[unlikely]] {
        lowest = row[free_[slot]];
        best = slot;
      }
    }
    return best;
  }

  const CostMatrix* costs_;
  bool makespan_;
  std::vector<Node> free_;
  Routes routes_;
  /// Of each route, up to its last stop.
  std::vector<Cost> lengths_;
  std::priority_queue<Extension, std::vector<Extension>, std::greater<>> queue_;
};

void take_nearest_sinks(const CostMatrix& costs, Routes& routes) {
  for (auto route = routes.begin(); route != routes.end(); ++route) {
    const Node last = NearestNeighbour::last_of(*route);
    const auto holder = std::ranges::min_element(
        route, route + std::min(kGreedy.sinks_offered, routes.end() - route), {},
        [&](const Route& other) { return costs(last, other.sink); });
    std::swap(route->sink, holder->sink);
  }
}

Solution solve_greedily(const Task& task, const SolverOptions& /*options*/) {
  Solution solution = Solution::of(task.costs, task.problem.objective,
                                   paths_of(task.problem, greedy_routes(task.costs, task.problem)));
  solution.optimal = solution.cost == 0;
  return solution;
}

}  // namespace

Routes greedy_routes(const CostMatrix& costs, const Problem& problem) {
  Routes routes = NearestNeighbour(costs, problem).build();
  if (pairing_of(problem) == Pairing::kFree) {
    take_nearest_sinks(costs, routes);
  }
  return routes;
}

Solver greedy_solver() {
  return {.name = "greedy",
          .summary = "nearest neighbour, the baseline; every form, no guarantee",
          .solve = solve_greedily,
          .promise = {.extra_paths = no_extra_paths},
          .options_used = std::vector<SolverOption>{}};
}

}  // namespace katspp::search
