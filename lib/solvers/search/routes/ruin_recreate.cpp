#include "lib/solvers/search/routes/ruin_recreate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lib/solvers/search/routes/linked_routes.hpp"

namespace katspp::search {
namespace {

constexpr int kLongestString = 10;
constexpr int kMostStrings = 3;
/// The ends of this many routes are tried for each node, besides its candidates.
constexpr int kRoutesTried = 4;
/// One place in so many is overlooked, so that recreating is not always the same. Now and then it
/// is careless, to reach solutions of which no part is a greedy choice.
constexpr int kBlink = 64;
constexpr int kCarelessBlink = 2;

class Annealer {
 public:
  Annealer(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
           Incumbent& incumbent, base::Random& random)
      : graph_(&graph),
        candidates_(&candidates),
        request_(request),
        incumbent_(&incumbent),
        random_(&random),
        routes_(graph, incumbent.routes()) {
    for (int route = 0; route < routes_.route_count(); ++route) {
      sum_ += routes_.length(route);
    }
    set_record();
  }

  void run(Budget& budget) {
    constexpr int kMovesBetweenReadings = 4;
    const double mean = mean_arc();
    while (!incumbent_->is_optimal() && !budget.exhausted()) {
      const double left = 1 - 0.85 * budget.progress();
      if (is_makespan()) {
        target_ = record_ - 1 - static_cast<Cost>(request_.climate.reach * mean * left);
        price_ = request_.climate.excess_price / left;
      }
      for (int move = 0; move < kMovesBetweenReadings; ++move) {
        ruin();
        recreate();
        judge(request_.climate.heat * mean * left * left * left);
      }
      budget.spend(std::exchange(steps_, 0));
    }
  }

 private:
  struct Place {
    double price = std::numeric_limits<double>::infinity();
    Node after = 0;
  };

  [[nodiscard]] bool is_makespan() const { return request_.objective == Objective::kMakespan; }

  /// A missing arc counts as the dearest that exists.
  [[nodiscard]] double mean_arc() const {
    double total = 0;
    for (Node node = 0; node < graph_->size(); ++node) {
      const Cost cost = routes_.cost_after(node);
      total += static_cast<double>(cost == graph_->penalty() ? graph_->costs().max_cost() : cost);
    }
    return total / (graph_->size() - routes_.route_count());
  }

  [[nodiscard]] double energy_rise(Cost from, Cost to) const {
    const Cost excess = std::max(to, target_) - std::max(from, target_);
    return static_cast<double>(to - from) + price_ * static_cast<double>(excess);
  }

  /// Takes the present routes as those to beat.
  void set_record() {
    record_ = sum_;
    if (is_makespan()) {
      record_ = 0;
      too_long_ = 0;
      for (int route = 0; route < routes_.route_count(); ++route) {
        if (routes_.length(route) > record_) {
          record_ = routes_.length(route);
          too_long_ = 0;
        }
        too_long_ += routes_.length(route) == record_ ? 1 : 0;
      }
    }
  }

  void judge(double temperature) {
    double rise = 0;
    for (const auto& [route, old_length] : routes_.changed_routes()) {
      rise += energy_rise(old_length, routes_.length(route));
    }
    // 1/sqrt(u) − 1 has nearly the shape of −ln(u), and is the same with every library.
    if (rise > temperature * (1 / std::sqrt(random_->unit() + 0.001) - 0.99)) {
      routes_.undo();
      return;
    }
    for (const auto& [route, old_length] : routes_.changed_routes()) {
      sum_ += routes_.length(route) - old_length;
      too_long_ += (routes_.length(route) >= record_ ? 1 : 0) - (old_length >= record_ ? 1 : 0);
    }
    routes_.keep();
    if (is_makespan() ? too_long_ == 0 : sum_ < record_) {
      incumbent_->offer(routes_.routes());
      set_record();
      steps_ += 3 * graph_->size();
    }
  }

  Node random_stop() { return random_->below(graph_->inner_count()); }

  /// One of the node's candidates, or any stop if it has none.
  Node neighbour_of(Node node) {
    const std::span<const Candidate> near = candidates_->of(entry_of(node) + random_->below(2));
    return near.empty() ? random_stop() : node_of(random_->pick(near).port);
  }

  /// For the makespan it prefers a route that is too long.
  void ruin() {
    Node seed = random_stop();
    for (int draw = 0;
         draw < 3 && is_makespan() && routes_.length(routes_.route_of(seed)) <= target_; ++draw) {
      seed = random_stop();
    }
    const Node other = routes_.next(seed);
    // A trade takes time in proportion to the routes' length, and is as much the rarer.
    if (random_->below(graph_->inner_count() / routes_.route_count() + 40) < 10) {
      reconnect(seed, random_->chance(0.9) ? neighbour_of(seed) : random_->below(graph_->size()));
      remove_string(other);
    }
    if (request_.pairing == Pairing::kFree && random_->chance(0.1)) {
      trade_sinks();
    }
    remove_string(seed);
    for (int strings = random_->between(1, kMostStrings), tries = 0; strings > 1 && tries < 8;
         ++tries) {
      seed = neighbour_of(seed);
      strings -= remove_string(seed) ? 1 : 0;
    }
  }

  /// Gives a random route a sink that is near its last node.
  void trade_sinks() {
    const int one = random_->below(routes_.route_count());
    const Node near = neighbour_of(routes_.previous(routes_.sink(one)));
    const int other =
        graph_->is_depot(near) ? routes_.route_of(near) : random_->below(routes_.route_count());
    if (one != other) {
      routes_.swap_sinks(one, other);
    }
  }

  /// Removes some consecutive stops round `node`, if that is a stop on a route.
  bool remove_string(Node node) {
    if (graph_->is_depot(node) || routes_.route_of(node) == LinkedRoutes::kNoRoute) {
      return false;
    }
    const int length = random_->between(1, kLongestString);
    for (int back = random_->below(length); back > 0 && !graph_->is_depot(routes_.previous(node));
         --back) {
      node = routes_.previous(node);
    }
    gaps_.push_back(routes_.previous(node));
    take_after(routes_.previous(node), length, loose_);
    return true;
  }

  /// Removes up to `most` stops that follow `node`, and appends them to `taken`.
  void take_after(Node node, int most, std::vector<Node>& taken) {
    for (; most > 0 && !graph_->is_depot(routes_.next(node)); --most) {
      taken.push_back(routes_.next(node));
      routes_.remove(taken.back());
      steps_ += 6;
    }
  }

  /// Inserts and forgets the nodes.
  void put_after(Node after, std::vector<Node>& nodes, bool reversed) {
    for (const Node node : nodes) {
      routes_.insert(node, after);
      after = reversed ? after : node;
    }
    nodes.clear();
  }

  /// How many stops follow `from` up to and including `to`, or 0 if `to` is not among them.
  [[nodiscard]] int stops_between(Node from, Node to) const {
    int count = 1;
    for (Node node = routes_.next(from); !graph_->is_depot(node); node = routes_.next(node)) {
      if (node == to) {
        return count;
      }
      ++count;
    }
    return 0;
  }

  /// Makes `to` and the stop `from` neighbours, by a reversal or a trade between their routes.
  void reconnect(Node from, Node to) {
    const int all = graph_->size();
    const int one = routes_.route_of(from);
    const int other = routes_.route_of(to);
    if (one == other) {
      if (to != routes_.sink(one) && stops_between(from, to) == 0) {
        std::swap(from, to);
      }
      take_after(from, graph_->is_depot(to) ? all : stops_between(from, to), tail_);
      put_after(from, tail_, true);
      return;
    }
    take_after(from, all, tail_);
    if (to == routes_.source(other) || (to != routes_.sink(other) && random_->chance(0.4))) {
      take_after(routes_.source(other), stops_between(routes_.source(other), to), part_);
      put_after(from, part_, true);
      put_after(routes_.source(other), tail_, true);
      return;
    }
    const Node before = routes_.previous(to);
    take_after(before, all, part_);
    put_after(from, part_, false);
    put_after(before, tail_, false);
    if (request_.pairing != Pairing::kFixed && random_->chance(0.75)) {
      routes_.swap_sinks(one, other);
    }
  }

  void recreate() {
    if (random_->chance(0.7)) {
      random_->shuffle(loose_);
    }
    const int blink = random_->below(graph_->inner_count() + 12) < 12 ? kCarelessBlink : kBlink;
    for (const Node node : loose_) {
      routes_.insert(node, cheapest_place(node, blink));
    }
    loose_.clear();
    gaps_.clear();
  }

  Node cheapest_place(Node node, int blink) {
    Place best;
    const auto consider = [&](Node after, Cost detour) {
      const Cost length = routes_.length(routes_.route_of(after));
      const double price = energy_rise(length, length + detour - routes_.cost_after(after));
      if (price < best.price && (std::isinf(best.price) || random_->below(blink) != 0)) {
        best = {price, after};
      }
      steps_ += 2;
    };
    const auto consider_after = [&](Node after) {
      if (routes_.route_of(after) != LinkedRoutes::kNoRoute) {
        consider(after, graph_->arc(after, node) + graph_->arc(node, routes_.next(after)));
      }
    };
    for (const Candidate& candidate : candidates_->of(entry_of(node))) {
      const Node after = node_of(candidate.port);
      if (routes_.route_of(after) != LinkedRoutes::kNoRoute) {
        consider(after, candidate.cost + graph_->arc(node, routes_.next(after)));
      }
    }
    for (const Candidate& candidate : candidates_->of(exit_of(node))) {
      if (routes_.route_of(node_of(candidate.port)) != LinkedRoutes::kNoRoute) {
        const Node after = routes_.previous(node_of(candidate.port));
        consider(after, graph_->arc(after, node) + candidate.cost);
      }
    }
    std::ranges::for_each(gaps_, consider_after);
    const int count = routes_.route_count();
    const int first = random_->below(count);
    for (int i = 0; i < std::min(count, kRoutesTried); ++i) {
      const int route = first + i < count ? first + i : first + i - count;
      consider_after(routes_.source(route));
      consider_after(routes_.previous(routes_.sink(route)));
    }
    return best.after;
  }

  const TourGraph* graph_;
  const Candidates* candidates_;
  AnnealRequest request_;
  Incumbent* incumbent_;
  base::Random* random_;
  LinkedRoutes routes_;
  std::uint64_t steps_ = 0;
  Cost sum_ = 0;
  /// The best value of the objective so far, with missing arcs at the graph's penalty.
  Cost record_ = 0;
  Cost target_ = kMissing;
  double price_ = 0;
  /// For the makespan, how many routes reach the record.
  int too_long_ = 0;
  /// The removed nodes, and the nodes that their strings followed.
  std::vector<Node> loose_;
  std::vector<Node> gaps_;
  std::vector<Node> tail_;
  std::vector<Node> part_;
};

}  // namespace

void anneal(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
            Incumbent& incumbent, base::Random& random, Budget& budget) {
  Annealer(graph, candidates, request, incumbent, random).run(budget);
}

}  // namespace katspp::search
