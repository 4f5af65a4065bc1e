#include "lib/solvers/search/routes/route_search.hpp"

#include <algorithm>
#include <array>

#include "lib/base/parallel_loop.hpp"
#include "lib/solvers/search/routes/ruin_recreate.hpp"

namespace katspp::search {
namespace {

constexpr int kRouteCandidates = 10;
/// Annealing orders shorter routes well enough.
constexpr std::size_t kFewestPolishedStops = 16;
/// Each piece of a split chooses among this many of the routes that are left.
constexpr std::ptrdiff_t kRoutesOffered = 64;

/// The rounds take these in turn. Only a long one recovers from great heat, so short ones all take
/// the first, and the shortest are cooler still.
Climate climate_of(int round, double steps, double nodes) {
  constexpr std::array<Climate, 4> kClimates = {
      {{3, 2, 1}, {10, 10, 0.1}, {10, 30, 0.1}, {3, 4, 0.1}}};
  const bool is_long = steps >= 400 * nodes * nodes;
  Climate climate = kClimates[is_long ? round % kClimates.size() : 0];
  climate.heat *= std::min(1.0, steps / nodes / std::min(1e5, 250 * nodes));
  // Among few nodes each move unsettles the balance, so heat and price must be far higher.
  climate.heat *= 1 + 3000 / nodes / nodes;
  climate.excess_price *= 1 + 300 / nodes / nodes;
  return climate;
}

/// Fills routes with the stops in order, each up to `limit`. The last takes all that is left.
Routes split_at(const CostMatrix& costs, const std::vector<Node>& stops, Routes routes,
                Cost limit) {
  auto stop = stops.begin();
  for (auto route = routes.begin(); route != routes.end() && stop != stops.end(); ++route) {
    const auto nearest = std::ranges::min_element(
        route, route + std::min(kRoutesOffered, routes.end() - route), {}, [&](const Route& idle) {
          return arc_cost(costs, idle.source, *stop) + arc_cost(costs, *stop, idle.sink);
        });
    std::iter_swap(route, nearest);
    Cost length = 0;
    for (Node last = route->source; stop != stops.end(); last = *stop++) {
      length = add_costs(length, arc_cost(costs, last, *stop));
      if (length + arc_cost(costs, *stop, route->sink) > limit && route + 1 != routes.end()) {
        break;
      }
      route->stops.push_back(*stop);
    }
  }
  return routes;
}

void polish_long_routes(const SearchSetting& setting, Incumbent& incumbent, base::Random& random,
                        Budget& budget) {
  SearchSetting alone = setting;
  alone.pairing = Pairing::kTrivial;
  Routes routes = incumbent.routes();
  double stops_left = 0;
  for (const Route& route : routes) {
    stops_left += static_cast<double>(route.stops.size());
  }
  for (Route& route : routes) {
    const auto stops = static_cast<double>(route.stops.size());
    if (route.stops.size() >= kFewestPolishedStops) {
      Incumbent polished = incumbent.for_sum_of({route}, 0);
      Budget share = budget.share(stops / stops_left, 500 * stops * stops);
      search_tour(alone, polished, random, share);
      route = polished.routes().front();
    }
    stops_left -= stops;
  }
  incumbent.offer(routes);
}

/// With a time limit each thread anneals on its own, and the best result counts.
void anneal_on_threads(const TourGraph& graph, const Candidates& candidates,
                       const AnnealRequest& request, int threads, Incumbent& incumbent,
                       base::Random& random, Budget& budget) {
  struct Lane {
    Incumbent incumbent;
    base::Random random;
    Budget budget;
  };
  const int count = budget.is_timed() ? std::clamp(threads, 1, 256) : 1;
  std::vector<Lane> lanes;
  lanes.reserve(count);
  for (int lane = 0; lane < count; ++lane) {
    lanes.push_back({incumbent, base::Random(random.next()), budget.detached_share(1)});
  }
  base::ParallelLoop(count, count, 2).run([&](int index) {
    Lane& lane = lanes[index];
    anneal(graph, candidates, request, lane.incumbent, lane.random, lane.budget);
  });
  for (const Lane& lane : lanes) {
    incumbent.merge(lane.incumbent);
  }
  budget.spend(lanes.front().budget.spent());
}

}  // namespace

void offer_even_split(const CostMatrix& costs, const Routes& routes, Incumbent& incumbent,
                      const Budget& budget) {
  std::vector<Node> stops;
  Routes idle;
  for (const Route& route : routes) {
    stops.insert(stops.end(), route.stops.begin(), route.stops.end());
    idle.push_back({route.source, route.sink, {}});
  }
  Cost low = 0;
  Cost high = std::min(costs.max_cost() * (std::ssize(stops) + 1), kMissing);
  while (high - low > high / 4096 && !budget.out_of_time()) {
    const Cost limit = low + (high - low) / 2;
    const Routes split = split_at(costs, stops, idle, limit);
    incumbent.offer(split);
    if (route_cost(costs, split.back()) <= limit) {
      high = limit;
    } else {
      low = limit + 1;
    }
  }
}

void search_routes(const SearchSetting& setting, Objective objective, Incumbent& incumbent,
                   base::Random& random, Budget& budget) {
  if (incumbent.is_optimal() || budget.exhausted()) {
    return;
  }
  const TourGraph graph(setting.costs, incumbent.routes(), TourGraph::Layout::kSplit);
  const Candidates candidates(graph, Relaxation(), kRouteCandidates, budget);
  double round_steps = 20000.0 * graph.size();
  for (int round = 0; !incumbent.is_optimal() && !budget.exhausted(); ++round) {
    const bool is_last = round > 0 && budget.steps_left() < 2 * round_steps;
    Budget whole = is_last ? budget.share(1) : budget.share(round == 0 ? 0.2 : 1, round_steps);
    const double steps = std::min(budget.steps_left(), whole.steps_allowed());
    const AnnealRequest request{objective, setting.pairing,
                                climate_of(round, steps, graph.inner_count())};
    Budget annealing = whole.share(0.85);
    anneal_on_threads(graph, candidates, request, setting.threads, incumbent, random, annealing);
    polish_long_routes(setting, incumbent, random, whole);
    round_steps = std::min(3 * round_steps, 5000.0 * graph.size() * graph.size());
  }
}

}  // namespace katspp::search
