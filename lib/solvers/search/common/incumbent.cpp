#include "lib/solvers/search/common/incumbent.hpp"

#include <algorithm>
#include <cassert>

namespace katspp::search {

void Incumbent::offer(const Routes& routes) {
  int missing_arcs = 0;
  Cost cost = 0;
  for (const Route& route : routes) {
    Cost length = 0;
    Node last = route.source;
    const auto go_to = [&](Node next) {
      const Cost arc = arc_cost(*costs_, last, next);
      missing_arcs += arc == kMissing ? 1 : 0;
      length += arc == kMissing ? 0 : arc;
      last = next;
    };
    std::ranges::for_each(route.stops, go_to);
    go_to(route.sink);
    cost = objective_ == Objective::kSum ? cost + length : std::max(cost, length);
  }
  if (std::pair(missing_arcs, cost) < std::pair(missing_arcs_, cost_)) {
    assert(routes_.empty() || have_same_nodes(routes_, routes));
    routes_ = routes;
    missing_arcs_ = missing_arcs;
    cost_ = cost;
    found_at_ = clock_->elapsed();
    if (listener_ && is_feasible()) {
      listener_(cost);
    }
  }
}

}  // namespace katspp::search
