#include "lib/solvers/search/routes/reordering.hpp"

#include "lib/solvers/search/routes/route_parameters.hpp"
#include "lib/solvers/search/tour/tour_search.hpp"

namespace katspp::search {

Routes reordered_routes(const SearchSetting& setting, const Incumbent& incumbent,
                        base::Random& random, Budget& budget) {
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
  return routes;
}

}  // namespace katspp::search
