#include "lib/solvers/search/routes/makespan_search.hpp"

#include <algorithm>

#include "lib/solvers/search/routes/even_split.hpp"
#include "lib/solvers/search/routes/race.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"
#include "lib/solvers/search/routes/route_search.hpp"
#include "lib/solvers/search/tour/tour_search.hpp"

namespace katspp::search {
namespace {

/// A small instance gains more from starting again than from a longer search, so each epoch after
/// the first forgets what the others found.
void race_in_epochs(const SearchSetting& setting, const Routes& tour, const Incumbent& split,
                    Incumbent& incumbent, base::Random& random, Budget& budget) {
  const double size = setting.costs.size();
  const double epoch_steps = kStages.epoch_steps_per_arc * size * size;
  const double race_share =
      std::min(kStages.least_race_share + size / kStages.race_share_divisor, 1.0);
  for (bool is_first = true; !incumbent.is_optimal() && !budget.exhausted(); is_first = false) {
    const bool is_last = budget.steps_left() < kRounds.last_round_ratio * epoch_steps;
    Budget epoch = is_last ? budget.share(1) : budget.share(1, epoch_steps);
    Incumbent runner = is_first || !split.is_feasible() ? incumbent : split;
    Budget race = epoch.share(race_share);
    race_for_makespan(setting, tour, runner, random, race);
    search_routes(setting, Objective::kMakespan, runner, random, epoch);
    incumbent.merge(runner);
  }
}

}  // namespace

void search_makespan(const SearchSetting& setting, Cost sum_bound, Incumbent& incumbent,
                     base::Random& random, Budget& budget) {
  const double size = setting.costs.size();
  const bool has_work = has_stops(incumbent.routes());
  const auto races = [&] {
    return has_work && size >= kStages.fewest_nodes_for_race && incumbent.is_feasible();
  };
  Incumbent cheapest = incumbent.for_sum_of(incumbent.routes(), sum_bound);
  Budget opening = budget.share(races() ? kStages.race_tour_share : kStages.makespan_tour_share,
                                kStages.makespan_tour_steps_per_arc * size * size);
  search_tour(setting, cheapest, random, opening);
  incumbent.offer(cheapest.routes());
  const Incumbent split =
      incumbent.restarted(even_split(setting.costs, cheapest.routes(), Shares::kOfLength, budget));
  incumbent.merge(split);
  if (races()) {
    race_in_epochs(setting, cheapest.routes(), split, incumbent, random, budget);
  } else if (has_work) {
    search_routes(setting, Objective::kMakespan, incumbent, random, budget);
  }
}

}  // namespace katspp::search
