// The move of the route search: ruin and recreate.
//
// It removes a few strings of stops that lie near each other, sometimes after a 2-opt move or an
// exchange of two routes' tails (2-opt*), and puts the stops back greedily (Christiaens and Vanden
// Berghe, "Slack induction by string removals for vehicle routing problems", 2020).
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/routes/linked_routes.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

/// Prices a route at its length, plus `weight` for each unit above `target`, plus the other weights
/// for each stop and each unit of length by which it breaks the limits.
struct ExcessPenalty {
  Cost target = kMissing;
  double weight = 0;
  /// Null if there are none.
  const model::LoadLimits* limits = nullptr;
  double stop_weight = 0;
  double length_weight = 0;

  /// By how much the price rises when the load changes.
  [[nodiscard]] double rise(const model::Load& from, const model::Load& to) const {
    const Cost above = std::max(to.length, target) - std::max(from.length, target);
    const double rise =
        static_cast<double>(to.length - from.length) + weight * static_cast<double>(above);
    if (limits == nullptr) {
      return rise;
    }
    model::Excess excess = limits->excess(to);
    excess -= limits->excess(from);
    return rise + stop_weight * static_cast<double>(excess.stops) +
           length_weight * static_cast<double>(excess.length);
  }
};

class RuinRecreate {
 public:
  /// The graph is that of the routes, and has inner nodes. All references must outlive this.
  RuinRecreate(const TourGraph& graph, const Candidates& candidates, Objective objective,
               Pairing pairing, LinkedRoutes& routes, base::Random& random)
      : graph_(&graph),
        candidates_(&candidates),
        objective_(objective),
        pairing_(pairing),
        routes_(&routes),
        random_(&random) {}

  /// Makes one random move, which the caller then keeps or undoes. Fixed pairs stay together.
  void move(const ExcessPenalty& penalty);

  /// The steps taken since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  Node random_stop();
  /// One of the node's candidates, or any stop if it has none.
  Node neighbour_of(Node node);
  /// For the makespan it prefers a route that is above the target.
  void ruin();
  /// Gives a random route a sink that is near its last node.
  void swap_random_sinks();
  /// Removes some consecutive stops round `node`, if that is a stop on a route.
  bool remove_string(Node node);
  /// Removes up to `most` stops that follow `node`, and appends them to `taken`.
  void take_after(Node node, int most, std::vector<Node>& taken);
  /// Inserts the nodes, and empties their list.
  void put_after(Node after, std::vector<Node>& nodes, bool reversed);
  /// How many stops follow `from` up to and including `to`, or 0 if `to` is not among them.
  [[nodiscard]] int stops_between(Node from, Node to) const;
  /// Makes `to` and the stop `from` neighbours, by 2-opt within a route or 2-opt* between two.
  void reconnect(Node from, Node to);
  void recreate();
  /// The node after which `node` is cheapest to insert, overlooking one place in `blink_period`.
  Node cheapest_place(Node node, int blink_period);

  const TourGraph* graph_;
  const Candidates* candidates_;
  Objective objective_;
  Pairing pairing_;
  LinkedRoutes* routes_;
  base::Random* random_;
  ExcessPenalty penalty_;
  std::uint64_t steps_ = 0;
  std::vector<Node> removed_;
  /// The nodes that the removed strings followed.
  std::vector<Node> string_predecessors_;
  /// Scratch for reconnect(): the stops that leave the first route, and those that leave the other.
  std::vector<Node> tail_;
  std::vector<Node> part_;
};

}  // namespace katspp::search
