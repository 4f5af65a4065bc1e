#include "lib/solvers/search/routes/even_split.hpp"

#include <algorithm>

#include "lib/base/int128.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"

namespace katspp::search {
namespace {

class Splitter {
 public:
  Splitter(const CostMatrix& costs, const Problem& problem, const Routes& routes, Shares shares)
      : costs_(&costs), problem_(&problem), limits_(problem.limits) {
    for (const Route& route : routes) {
      stops_.insert(stops_.end(), route.stops.begin(), route.stops.end());
      idle_.push_back({route.source, route.sink, {}});
    }
    for (const Node stop : stops_) {
      if (const Cost way = way_by(idle_.front(), stop);
          shares == Shares::kOfRemoteStops && way != kMissing) {
        longest_way_ = std::max(longest_way_, way);
      }
    }
  }

  /// The split at the least limit that fits, or `fallback` if none does.
  [[nodiscard]] Routes tightest(Routes fallback, const Budget& budget) const {
    Routes split;
    Cost low = 0;
    for (Cost high = ample_limit();
         high - low > high / kEvenSplit.precision && !budget.out_of_time();) {
      const Cost limit = low + (high - low) / 2;
      if (split_at(limit, split)) {
        high = limit;
        std::swap(fallback, split);
      } else {
        low = limit + 1;
      }
    }
    return fallback;
  }

  /// Fills the routes in order, each up to `limit`. A route takes more if it needs the stops or
  /// if the later routes cannot hold them, and the result says whether all keep the limit.
  bool split_at(Cost limit, Routes& routes) const {
    routes = idle_;
    bool all_fit = true;
    auto stop = stops_.begin();
    for (auto route = routes.begin(); route != routes.end() && stop != stops_.end(); ++route) {
      const std::ptrdiff_t later = routes.end() - route - 1;
      std::iter_swap(route, std::ranges::min_element(
                                route, route + std::min(kEvenSplit.routes_offered, later + 1), {},
                                [&](const Route& idle) { return way_by(idle, *stop); }));
      const std::ptrdiff_t left = stops_.end() - stop;
      const std::ptrdiff_t fewest =
          std::max<std::ptrdiff_t>(limits_.min_stops(), left - later * limits_.max_stops());
      const std::ptrdiff_t most =
          std::min<std::ptrdiff_t>(limits_.max_stops(), left - later * limits_.min_stops());
      model::Load load;
      bool fits = true;
      for (; load.stops < most; ++stop) {
        const Cost arrival = add_costs(load.length, share_of_arc(*route, *stop));
        load = load.with_stop(arrival - load.length, problem_->service_at(*stop));
        load.length = std::min(load.length, kMissing);
        const bool would_fit = measure(load, arc_cost(*costs_, *stop, route->sink)) <= limit;
        if (!would_fit && load.stops > fewest) {
          break;
        }
        fits = would_fit;
        route->stops.push_back(*stop);
      }
      all_fit = all_fit && fits;
    }
    return all_fit;
  }

 private:
  [[nodiscard]] Cost ample_limit() const {
    Cost limit = costs_->max_cost() * (std::ssize(stops_) + 1);
    for (const Node stop : stops_) {
      limit += problem_->service_at(stop);
    }
    return limit;
  }

  /// What the limit of a split applies to: for the makespan the route's length, and for the sum
  /// its length beyond what the problem allows.
  [[nodiscard]] Cost measure(model::Load load, Cost last_arc) const {
    load.length = add_costs(load.length, last_arc);
    return problem_->objective == Objective::kMakespan || load.length == kMissing
               ? load.length
               : limits_.excess(load).length;
  }

  /// The length of a route that visits only `stop`.
  [[nodiscard]] Cost way_by(const Route& route, Node stop) const {
    return add_costs(arc_cost(*costs_, route.source, stop), arc_cost(*costs_, stop, route.sink));
  }

  /// What the arc to a route's next stop counts for.
  [[nodiscard]] Cost share_of_arc(const Route& route, Node stop) const {
    if (route.stops.empty()) {
      return arc_cost(*costs_, route.source, stop);
    }
    const Cost arc = (*costs_)(route.stops.back(), stop);
    return longest_way_ == 0 || arc == kMissing
               ? arc
               : static_cast<Cost>(base::Int128{arc} * std::min(way_by(route, stop), longest_way_) /
                                   longest_way_);
  }

  const CostMatrix* costs_;
  const Problem* problem_;
  model::LoadLimits limits_;
  std::vector<Node> stops_;
  Routes idle_;
  /// 0 if every arc counts in full.
  Cost longest_way_ = 0;
};

}  // namespace

Routes even_split(const CostMatrix& costs, const Routes& routes, Shares shares,
                  const Budget& budget) {
  const Problem plain{.objective = Objective::kMakespan};
  return Splitter(costs, plain, routes, shares).tightest(routes, budget);
}

Routes split_within_limits(const CostMatrix& costs, const Problem& problem, const Routes& routes,
                           const Budget& budget) {
  const Splitter splitter(costs, problem, routes, Shares::kOfLength);
  Routes filled;
  return splitter.split_at(0, filled) ? filled : splitter.tightest(filled, budget);
}

}  // namespace katspp::search
