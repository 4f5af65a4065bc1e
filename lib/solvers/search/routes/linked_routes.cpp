#include "lib/solvers/search/routes/linked_routes.hpp"

#include <cassert>
#include <utility>

namespace katspp::search {

LinkedRoutes::LinkedRoutes(const TourGraph& graph, const Routes& routes, const Problem* limited)
    : graph_(&graph),
      links_(graph.size()),
      service_(graph.size()),
      loads_(routes.size()),
      is_changed_(routes.size()) {
  for (Node node = 0; limited != nullptr && node < graph.inner_count(); ++node) {
    service_[node] = limited->service_at(graph.site(entry_of(node)));
  }
  int route = -1;
  Node last = 0;
  for (const Node node : graph.order_of(routes)) {
    if (graph.site(entry_of(node)) == TourGraph::kDummy) {
      ++route;
    } else if (graph.is_depot(node)) {
      loads_[route].length += link(last, node);
    } else {
      loads_[route] = loads_[route].with_stop(link(last, node), service(node));
    }
    if (graph.site(exit_of(node)) == TourGraph::kDummy) {
      link(node, source(route));
    }
    links_[node].route = route;
    last = node;
  }
  keep();
  assert(is_consistent());
}

bool LinkedRoutes::is_consistent() const {
  int visited = 0;
  for (int route = 0; route < route_count(); ++route) {
    // The ring also passes the two ends.
    model::Load sum{.stops = -2};
    Node node = source(route);
    do {
      if (++visited > graph_->size() || route_of(node) != route || previous(next(node)) != node ||
          cost_after(node) != graph_->arc(node, next(node))) {
        return false;
      }
      sum = sum.with_stop(cost_after(node), service(node));
      node = next(node);
    } while (node != source(route));
    if (sum != load(route) || graph_->site(exit_of(sink(route))) != TourGraph::kDummy) {
      return false;
    }
  }
  return visited == graph_->size();
}

Routes LinkedRoutes::routes() const {
  assert(is_consistent());
  Routes routes(route_count());
  for (int index = 0; index < route_count(); ++index) {
    Route& route = routes[index];
    route.source = graph_->site(exit_of(source(index)));
    route.sink = graph_->site(entry_of(sink(index)));
    for (Node node = next(source(index)); !graph_->is_depot(node); node = next(node)) {
      route.stops.push_back(graph_->site(entry_of(node)));
    }
  }
  return routes;
}

void LinkedRoutes::remove(Node node) {
  assert(!graph_->is_depot(node) && route_of(node) != kNoRoute);
  model::Load& load = edit_load(route_of(node));
  load.length += link(previous(node), next(node)) - cost_after(node) - service(node);
  load.service -= service(node);
  --load.stops;
  Link& removed = edit(node);
  removed.route = kNoRoute;
  removed.cost = 0;
}

void LinkedRoutes::insert(Node node, Node after) {
  assert(route_of(node) == kNoRoute && route_of(after) != kNoRoute &&
         after != sink(route_of(after)));
  const Cost onward = link(node, next(after));
  links_[node].route = route_of(after);
  model::Load& load = edit_load(route_of(after));
  load = load.with_stop(onward + link(after, node), service(node));
}

void LinkedRoutes::swap_sinks(int one, int other) {
  assert(one != other);
  const auto hand_over = [this](Node end, Node after, int route) {
    edit_load(route).length += link(after, end);
    link(end, source(route));
    links_[end].route = route;
  };
  const Node first = sink(one);
  const Node before_second = previous(sink(other));
  hand_over(sink(other), previous(first), one);
  hand_over(first, before_second, other);
}

void LinkedRoutes::keep() {
  for (const OldLoad& old : old_loads_) {
    is_changed_[old.route] = 0;
  }
  old_loads_.clear();
  old_links_.clear();
}

void LinkedRoutes::undo() {
  for (; !old_links_.empty(); old_links_.pop_back()) {
    links_[old_links_.back().first] = old_links_.back().second;
  }
  for (const OldLoad& old : old_loads_) {
    loads_[old.route] = old.load;
  }
  keep();
}

LinkedRoutes::Link& LinkedRoutes::edit(Node node) {
  old_links_.emplace_back(node, links_[node]);
  return links_[node];
}

Cost LinkedRoutes::link(Node from, Node to) {
  edit(to).previous = from;
  Link& leaving = edit(from);
  leaving.next = to;
  const Cost cost = graph_->arc(from, to);
  return cost - std::exchange(leaving.cost, cost);
}

model::Load& LinkedRoutes::edit_load(int route) {
  if (std::exchange(is_changed_[route], 1) == 0) {
    old_loads_.push_back({route, loads_[route]});
  }
  return loads_[route];
}

}  // namespace katspp::search
