#include "lib/solvers/search/routes/route_search.hpp"

#include <algorithm>

#include "lib/base/parallel_loop.hpp"
#include "lib/solvers/search/common/parameters.hpp"
#include "lib/solvers/search/routes/annealing.hpp"
#include "lib/solvers/search/tour/tour_search.hpp"

namespace katspp::search {
namespace {

/// The schedule of a round that has `steps` for `nodes` stops.
AnnealingSchedule schedule_of(int round, double steps, double nodes) {
  const bool is_long = steps >= kAnnealing.long_round_steps_per_arc * nodes * nodes;
  AnnealingSchedule schedule =
      kAnnealing.schedules[is_long ? round % kAnnealing.schedules.size() : 0];
  const double ample_steps_per_node = std::min(kAnnealing.full_temperature_steps_per_node,
                                               kAnnealing.full_temperature_steps_per_arc * nodes);
  schedule.temperature *= std::min(1.0, steps / nodes / ample_steps_per_node);
  schedule.temperature *= 1 + kAnnealing.small_instance_temperature / nodes / nodes;
  schedule.excess_penalty *= 1 + kAnnealing.small_instance_penalty / nodes / nodes;
  return schedule;
}

/// Runs the tour search on each long route alone, with a share of the budget by its stops.
void reorder_long_routes(const SearchSetting& setting, Incumbent& incumbent, base::Random& random,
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
    if (route.stops.size() >= kRounds.fewest_reordered_stops) {
      Incumbent reordered = incumbent.for_sum_of({route}, 0);
      Budget share =
          budget.share(stops / stops_left, kRounds.reordering_steps_per_arc * stops * stops);
      search_tour(alone, reordered, random, share);
      route = reordered.routes().front();
    }
    stops_left -= stops;
  }
  incumbent.offer(routes);
}

/// With a time limit each thread anneals on its own, and the best result counts.
void anneal_on_threads(const TourGraph& graph, const Candidates& candidates,
                       const AnnealRequest& request, int threads, Incumbent& incumbent,
                       base::Random& random, Budget& budget) {
  struct Worker {
    Incumbent incumbent;
    base::Random random;
    Budget budget;
  };
  const int count = budget.is_timed() ? std::clamp(threads, 1, kRounds.most_threads) : 1;
  std::vector<Worker> workers;
  workers.reserve(count);
  for (int worker = 0; worker < count; ++worker) {
    workers.push_back({incumbent, base::Random(random.next()), budget.detached_share(1)});
  }
  base::ParallelLoop(count, count, 2).run([&](int index) {
    Worker& worker = workers[index];
    anneal(graph, candidates, request, worker.incumbent, worker.random, worker.budget);
  });
  for (const Worker& worker : workers) {
    incumbent.merge(worker.incumbent);
  }
  budget.spend(workers.front().budget.spent());
}

}  // namespace

void search_routes(const SearchSetting& setting, Objective objective, Incumbent& incumbent,
                   base::Random& random, Budget& budget) {
  if (incumbent.is_optimal() || budget.exhausted()) {
    return;
  }
  const TourGraph graph(setting.costs, incumbent.routes(), TourGraph::Layout::kSplit);
  const Candidates candidates(graph, Relaxation(), kCandidateLists.route_list_length, budget);
  double round_steps = kRounds.first_steps_per_node * graph.size();
  for (int round = 0; !incumbent.is_optimal() && !budget.exhausted(); ++round) {
    const bool is_last = round > 0 && budget.steps_left() < kRounds.last_round_ratio * round_steps;
    Budget whole =
        is_last ? budget.share(1) : budget.share(round == 0 ? kRounds.first_share : 1, round_steps);
    const double steps = std::min(budget.steps_left(), whole.steps_allowed());
    const AnnealRequest request{objective, setting.pairing,
                                schedule_of(round, steps, graph.inner_count())};
    Budget annealing = whole.share(kRounds.annealing_share);
    anneal_on_threads(graph, candidates, request, setting.threads, incumbent, random, annealing);
    reorder_long_routes(setting, incumbent, random, whole);
    round_steps = std::min(kRounds.growth * round_steps,
                           kRounds.most_steps_per_arc * graph.size() * graph.size());
  }
}

}  // namespace katspp::search
