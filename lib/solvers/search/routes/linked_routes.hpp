// Routes as linked lists, in which a node moves in constant time and any moves can be undone.
#pragma once

#include <vector>

#include "lib/solvers/search/tour/tour_graph.hpp"

namespace katspp::search {

/// The nodes are those of a TourGraph in the split layout, which must outlive this.
class LinkedRoutes {
 public:
  static constexpr int kNoRoute = -1;

  /// A route's load before a change.
  struct OldLoad {
    int route = 0;
    model::Load load;
  };

  /// Lengths count the service of `limited`, unless that is null.
  LinkedRoutes(const TourGraph& graph, const Routes& routes, const Problem* limited = nullptr);

  [[nodiscard]] int route_count() const { return static_cast<int>(loads_.size()); }
  [[nodiscard]] Node source(int route) const { return graph_->inner_count() + 2 * route; }
  /// Round each route the links form a ring, so its sink comes before its source.
  [[nodiscard]] Node sink(int route) const { return previous(source(route)); }
  [[nodiscard]] Cost length(int route) const { return loads_[route].length; }
  [[nodiscard]] const model::Load& load(int route) const { return loads_[route]; }
  [[nodiscard]] Cost service(Node node) const { return service_[node]; }
  [[nodiscard]] int route_of(Node node) const { return links_[node].route; }
  [[nodiscard]] Node next(Node node) const { return links_[node].next; }
  [[nodiscard]] Node previous(Node node) const { return links_[node].previous; }
  /// Of the arc that leaves a node.
  [[nodiscard]] Cost cost_after(Node node) const { return links_[node].cost; }
  [[nodiscard]] Routes routes() const;

  /// The invariant, for assertions: the links of each route form a ring, each cost is its arc's,
  /// each load is their sum, and every node is on a route. O(n).
  [[nodiscard]] bool is_consistent() const;

  /// The node must be a stop on a route.
  void remove(Node node);
  /// The node must be removed, and `after` a source or a stop on a route.
  void insert(Node node, Node after);
  void swap_sinks(int one, int other);

  /// Each route that has changed since the last keep() or undo(), once.
  [[nodiscard]] const std::vector<OldLoad>& changed_routes() const { return old_loads_; }
  void keep();
  void undo();

 private:
  struct Link {
    Node next = 0;
    Node previous = 0;
    int route = kNoRoute;
    Cost cost = 0;
  };

  /// A link to change, whose old value is logged for undo().
  Link& edit(Node node);
  /// Makes `to` follow `from`, and returns by how much the arc after `from` has grown.
  Cost link(Node from, Node to);
  /// Likewise a load.
  model::Load& edit_load(int route);

  const TourGraph* graph_;
  std::vector<Link> links_;
  std::vector<Cost> service_;
  std::vector<model::Load> loads_;
  std::vector<std::pair<Node, Link>> old_links_;
  std::vector<OldLoad> old_loads_;
  std::vector<char> is_changed_;
};

}  // namespace katspp::search
