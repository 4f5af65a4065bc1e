#include "lib/solvers/search/routes/ruin_recreate.hpp"

#include <cmath>
#include <limits>

#include "lib/solvers/search/routes/route_parameters.hpp"

namespace katspp::search {

void RuinRecreate::move(const ExcessPenalty& penalty) {
  penalty_ = penalty;
  ruin();
  recreate();
}

Node RuinRecreate::random_stop() {
  return random_->below(graph_->inner_count());
}

Node RuinRecreate::neighbour_of(Node node) {
  const std::span<const Candidate> near = candidates_->of(entry_of(node) + random_->below(2));
  return near.empty() ? random_stop() : node_of(random_->pick(near).port);
}

void RuinRecreate::ruin() {
  Node seed = random_stop();
  for (int draw = 0; draw < kRuinRecreate.most_seed_redraws && objective_ == Objective::kMakespan &&
                     routes_->length(routes_->route_of(seed)) <= penalty_.target;
       ++draw) {
    seed = random_stop();
  }
  const Node other = routes_->next(seed);
  const int stops_per_route = graph_->inner_count() / routes_->route_count();
  if (random_->below(stops_per_route + kRuinRecreate.two_opt_offset) <
      kRuinRecreate.two_opt_weight) {
    reconnect(seed, random_->chance(kRuinRecreate.two_opt_candidate_chance)
                        ? neighbour_of(seed)
                        : random_->below(graph_->size()));
    remove_string(other);
  }
  if (pairing_ == Pairing::kFree && random_->chance(kRuinRecreate.sink_swap_chance)) {
    swap_random_sinks();
  }
  remove_string(seed);
  for (int strings = random_->between(1, kRuinRecreate.most_strings), tries = 0;
       strings > 1 && tries < kRuinRecreate.most_string_draws; ++tries) {
    seed = neighbour_of(seed);
    strings -= remove_string(seed) ? 1 : 0;
  }
}

void RuinRecreate::swap_random_sinks() {
  const int one = random_->below(routes_->route_count());
  const Node near = neighbour_of(routes_->previous(routes_->sink(one)));
  const int other =
      graph_->is_depot(near) ? routes_->route_of(near) : random_->below(routes_->route_count());
  if (one != other) {
    routes_->swap_sinks(one, other);
  }
}

bool RuinRecreate::remove_string(Node node) {
  if (graph_->is_depot(node) || routes_->route_of(node) == LinkedRoutes::kNoRoute) {
    return false;
  }
  const int length = random_->between(1, kRuinRecreate.longest_string);
  for (int back = random_->below(length); back > 0 && !graph_->is_depot(routes_->previous(node));
       --back) {
    node = routes_->previous(node);
  }
  string_predecessors_.push_back(routes_->previous(node));
  take_after(routes_->previous(node), length, removed_);
  return true;
}

void RuinRecreate::take_after(Node node, int most, std::vector<Node>& taken) {
  for (; most > 0 && !graph_->is_depot(routes_->next(node)); --most) {
    taken.push_back(routes_->next(node));
    routes_->remove(taken.back());
    steps_ += kStepCosts.stop_removal;
  }
}

void RuinRecreate::put_after(Node after, std::vector<Node>& nodes, bool reversed) {
  for (const Node node : nodes) {
    routes_->insert(node, after);
    after = reversed ? after : node;
  }
  nodes.clear();
}

int RuinRecreate::stops_between(Node from, Node to) const {
  int count = 1;
  for (Node node = routes_->next(from); !graph_->is_depot(node); node = routes_->next(node)) {
    if (node == to) {
      return count;
    }
    ++count;
  }
  return 0;
}

void RuinRecreate::reconnect(Node from, Node to) {
  const int all = graph_->size();
  const int one = routes_->route_of(from);
  const int other = routes_->route_of(to);
  if (one == other) {
    if (to != routes_->sink(one) && stops_between(from, to) == 0) {
      std::swap(from, to);
    }
    take_after(from, graph_->is_depot(to) ? all : stops_between(from, to), tail_);
    put_after(from, tail_, true);
    return;
  }
  take_after(from, all, tail_);
  if (to == routes_->source(other) ||
      (to != routes_->sink(other) && random_->chance(kRuinRecreate.head_to_head_chance))) {
    // Head to head: `from` leads to `to`, and on backwards through the head of the other route.
    take_after(routes_->source(other), stops_between(routes_->source(other), to), part_);
    put_after(from, part_, true);
    put_after(routes_->source(other), tail_, true);
    return;
  }
  // The routes exchange their tails.
  const Node before = routes_->previous(to);
  take_after(before, all, part_);
  put_after(from, part_, false);
  put_after(before, tail_, false);
  if (pairing_ != Pairing::kFixed && random_->chance(kRuinRecreate.sinks_follow_chance)) {
    routes_->swap_sinks(one, other);
  }
}

void RuinRecreate::recreate() {
  if (random_->chance(kRuinRecreate.shuffle_chance)) {
    random_->shuffle(removed_);
  }
  const bool is_noisy = random_->below(graph_->inner_count() + kRuinRecreate.noisy_weight) <
                        kRuinRecreate.noisy_weight;
  const int blink_period = is_noisy ? kRuinRecreate.noisy_blink_period : kRuinRecreate.blink_period;
  for (const Node node : removed_) {
    routes_->insert(node, cheapest_place(node, blink_period));
  }
  removed_.clear();
  string_predecessors_.clear();
}

Node RuinRecreate::cheapest_place(Node node, int blink_period) {
  struct Place {
    double price = std::numeric_limits<double>::infinity();
    Node after = 0;
  };
  Place best;
  const Cost service = routes_->service(node);
  const auto consider = [&](Node after, Cost detour) {
    const model::Load& load = routes_->load(routes_->route_of(after));
    const double price =
        penalty_.rise(load, load.with_stop(detour - routes_->cost_after(after), service));
    if (price < best.price && (std::isinf(best.price) || random_->below(blink_period) != 0)) {
      best = {price, after};
    }
    steps_ += kStepCosts.insertion_place;
  };
  const auto consider_after = [&](Node after) {
    if (routes_->route_of(after) != LinkedRoutes::kNoRoute) {
      consider(after, graph_->arc(after, node) + graph_->arc(node, routes_->next(after)));
    }
  };
  for (const Candidate& candidate : candidates_->of(entry_of(node))) {
    const Node after = node_of(candidate.port);
    if (routes_->route_of(after) != LinkedRoutes::kNoRoute) {
      consider(after, candidate.cost + graph_->arc(node, routes_->next(after)));
    }
  }
  for (const Candidate& candidate : candidates_->of(exit_of(node))) {
    if (routes_->route_of(node_of(candidate.port)) != LinkedRoutes::kNoRoute) {
      const Node after = routes_->previous(node_of(candidate.port));
      consider(after, graph_->arc(after, node) + candidate.cost);
    }
  }
  std::ranges::for_each(string_predecessors_, consider_after);
  const int count = routes_->route_count();
  const int first = random_->below(count);
  for (int i = 0; i < std::min(count, kRuinRecreate.routes_tried); ++i) {
    const int route = first + i < count ? first + i : first + i - count;
    consider_after(routes_->source(route));
    consider_after(routes_->previous(routes_->sink(route)));
  }
  return best.after;
}

}  // namespace katspp::search
