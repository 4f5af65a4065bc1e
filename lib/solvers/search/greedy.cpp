#include "lib/solvers/search/greedy.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

namespace katspp::search {
namespace {

/// Bids go stale as nodes are taken. Renewing only so many a step keeps the time quadratic.
constexpr int kBidsRenewed = 4;
/// With a free pairing, each path chooses among this many of the sinks that are left.
constexpr std::ptrdiff_t kSinksOffered = 1024;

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
      bids_.push({.route = route});
    }
    while (!free_.empty()) {
      const Bid bid = winning_bid();
      Route& route = routes_[bid.route];
      const Node node = free_[bid.slot];
      lengths_[bid.route] = add_costs(lengths_[bid.route], arc_cost(*costs_, last_of(route), node));
      route.stops.push_back(node);
      free_.erase(free_.begin() + bid.slot);
      bids_.push({makespan_ ? bid.price : 0, route.stops.size(), bid.route});
    }
    return std::move(routes_);
  }

  static Node last_of(const Route& route) {
    return route.stops.empty() ? route.source : route.stops.back();
  }

 private:
  struct Bid {
    Cost price = 0;
    std::size_t stops = 0;
    int route = 0;
    /// Into free_.
    std::ptrdiff_t slot = 0;

    bool operator>(const Bid& other) const {
      return std::tie(price, stops, route) > std::tie(other.price, other.stops, other.route);
    }
  };

  Bid winning_bid() {
    Bid best = renew_lowest_bid();
    for (int renewed = 1; renewed < kBidsRenewed && !bids_.empty() && best > bids_.top();
         ++renewed) {
      Bid other = renew_lowest_bid();
      if (best > other) {
        std::swap(best, other);
      }
      bids_.push(other);
    }
    return best;
  }

  Bid renew_lowest_bid() {
    Bid bid = bids_.top();
    bids_.pop();
    const Route& route = routes_[bid.route];
    const Node last = last_of(route);
    if (last == kAnyNode) {
      bid.slot = 0;
    } else {
      bid.slot = costs_->is_narrow() ? nearest(costs_->row<std::int32_t>(last))
                                     : nearest(costs_->row<std::int64_t>(last));
    }
    const Node node = free_[bid.slot];
    const Cost through =
        add_costs(arc_cost(*costs_, last, node), arc_cost(*costs_, node, route.sink));
    bid.price = makespan_ ? add_costs(lengths_[bid.route], through)
                          : through - arc_cost(*costs_, last, route.sink);
    return bid;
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
  std::priority_queue<Bid, std::vector<Bid>, std::greater<>> bids_;
};

void take_nearest_sinks(const CostMatrix& costs, Routes& routes) {
  for (auto route = routes.begin(); route != routes.end(); ++route) {
    const Node last = NearestNeighbour::last_of(*route);
    const auto holder =
        std::ranges::min_element(route, route + std::min(kSinksOffered, routes.end() - route), {},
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
