#include "lib/solvers/search/common/incumbent.hpp"

#include <algorithm>
#include <cassert>

namespace katspp::search {

void Incumbent::offer(const Routes& routes) {
  Score score;
  for (const Route& route : routes) {
    Cost length = 0;
    Node last = route.source;
    const auto go_to = [&](Node next) {
      const Cost arc = arc_cost(*costs_, last, next);
      score.missing_arcs += arc == kMissing ? 1 : 0;
      length += arc == kMissing ? 0 : arc;
      last = next;
    };
    std::ranges::for_each(route.stops, go_to);
    go_to(route.sink);
    if (limited_ != nullptr) {
      const model::Load load = load_of(*costs_, *limited_, route);
      length = load.length;
      score.excess += model::LoadLimits(limited_->limits).excess(load);
    }
    score.cost = objective_ == Objective::kSum ? score.cost + length : std::max(score.cost, length);
  }
  if (score < score_) {
    assert(routes_.empty() || have_same_nodes(routes_, routes));
    routes_ = routes;
    score_ = score;
    found_at_ = clock_->elapsed();
    if (listener_ && is_feasible()) {
      listener_(score.cost);
    }
  }
}

}  // namespace katspp::search
