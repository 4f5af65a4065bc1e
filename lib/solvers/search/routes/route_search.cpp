#include "lib/solvers/search/routes/route_search.hpp"

#include <algorithm>

#include "lib/solvers/search/routes/annealing.hpp"
#include "lib/solvers/search/routes/reordering.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"
#include "lib/solvers/search/routes/threads.hpp"

namespace katspp::search {
namespace {

/// The schedule of a round that has `steps` for `nodes` stops.
AnnealingSchedule schedule_of(int round, double steps, double nodes, bool is_limited) {
  const bool is_long = steps >= kAnnealing.long_round_steps_per_arc * nodes * nodes;
  AnnealingSchedule schedule =
      kAnnealing.schedules[is_long ? round % kAnnealing.schedules.size() : 0];
  const double ample_steps_per_node = std::min(kAnnealing.full_temperature_steps_per_node,
                                               kAnnealing.full_temperature_steps_per_arc * nodes);
  const double warmth = steps / nodes / ample_steps_per_node;
  schedule.temperature *=
      is_limited && !is_long
          ? std::min(kAnnealing.limited_warmth_factor * warmth, kAnnealing.most_limited_warmth)
          : std::min(warmth, 1.0);
  schedule.temperature *= 1 + kAnnealing.small_instance_temperature / nodes / nodes;
  schedule.excess_penalty *= 1 + kAnnealing.small_instance_penalty / nodes / nodes;
  return schedule;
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
    const AnnealRequest request{
        objective, setting.pairing,
        schedule_of(round, steps, graph.inner_count(), setting.limited != nullptr),
        setting.limited};
    Budget annealing = whole.share(kRounds.annealing_share);
    std::vector<Incumbent> results(threads_for(setting, budget), incumbent);
    on_threads(static_cast<int>(results.size()), random, annealing,
               [&](int thread, base::Random& own, Budget& share) {
                 anneal(graph, candidates, request, results[thread], own, share);
               });
    incumbent.merge(std::ranges::min(results, &Incumbent::is_better_than));
    incumbent.offer(reordered_routes(setting, incumbent, random, whole));
    round_steps = std::min(kRounds.growth * round_steps,
                           kRounds.most_steps_per_arc * graph.size() * graph.size());
  }
}

}  // namespace katspp::search
