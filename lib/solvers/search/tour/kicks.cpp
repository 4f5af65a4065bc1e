#include "lib/solvers/search/tour/kicks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {
namespace {

/// Three cuts exchange two segments, and four make a double bridge.
constexpr int kFewestCuts = 3;

}  // namespace

void Kicks::Cuts::add(int position) {
  if (std::find(positions.begin(), positions.begin() + count, position) !=
      positions.begin() + count) {
    return;
  }
  int slot = count++;
  for (; slot > 0 && positions[slot - 1] > position; --slot) {
    positions[slot] = positions[slot - 1];
  }
  positions[slot] = position;
}

void Kicks::note_long_edges(const Tour& tour) {
  long_edges_.resize(tour.size());
  std::iota(long_edges_.begin(), long_edges_.end(), 0);
  const auto count = static_cast<int>(kKicks.long_edges_per_root * std::sqrt(tour.size()));
  std::ranges::partial_sort(long_edges_, long_edges_.begin() + count, {}, [&](Node node) {
    return std::pair(-candidates_->reduced_cost(tour, exit_of(node)), node);
  });
  long_edges_.resize(count);
}

bool Kicks::draw(const Tour& tour, Rewiring& change, base::Random& random) const {
  if (!long_edges_.empty() &&
      random.below(tour.size() + kKicks.long_edge_offset) < kKicks.long_edge_weight) {
    return random.chance(kKicks.long_reversal_chance)
               ? draw_long_edge_reversal(tour, change, random)
               : draw_long_edge_bridge(tour, change, random);
  }
  if (!graph_->is_undirected() && random.chance(kKicks.local_reversal_chance)) {
    return draw_local_reversal(tour, change, random);
  }
  return draw_local_bridge(tour, change, random);
}

bool Kicks::draw_local_bridge(const Tour& tour, Rewiring& change, base::Random& random) const {
  Cuts cuts;
  Node node = random.below(tour.size());
  for (std::size_t cut = 0; cut < cuts.positions.size(); ++cut) {
    cuts.add(tour.position(node));
    for (int step = 0; step < kKicks.walk_length; ++step) {
      const std::span<const Candidate> near = candidates_->of(entry_of(node) + random.below(2));
      node = near.empty() ? random.below(tour.size()) : node_of(random.pick(near).port);
    }
  }
  return bridge(tour, cuts, change);
}

Node Kicks::draw_long_edge(base::Random& random) const {
  const std::size_t among = random.between<std::size_t>(1, long_edges_.size());
  return long_edges_[random.below(among)];
}

bool Kicks::draw_long_edge_reversal(const Tour& tour, Rewiring& change,
                                    base::Random& random) const {
  const auto next = [&](Node node) { return node_of(tour.mate(exit_of(node))); };
  const Node before = draw_long_edge(random);
  Node last = before;
  Cost lowest = kMissing;
  for (int draws = random.between(1, kKicks.most_reversal_draws); draws > 0; --draws) {
    const Node other = draw_long_edge(random);
    const Cost loss = graph_->arc(before, other) + graph_->arc(next(before), next(other)) -
                      tour.cost(exit_of(other));
    if (other != before && loss < lowest) {
      lowest = loss;
      last = other;
    }
  }
  return reverse(tour, before, last, change);
}

bool Kicks::draw_long_edge_bridge(const Tour& tour, Rewiring& change, base::Random& random) const {
  Cuts best;
  Cost highest_gain = -kMissing;
  for (int draws = random.between(1, kKicks.most_bridge_draws); draws > 0; --draws) {
    Cuts cuts;
    for (int cut = random.between(kFewestCuts, kMostCuts); cut > 0; --cut) {
      cuts.add(tour.position(draw_long_edge(random)));
    }
    if (bridge(tour, cuts, change) && change.gain() > highest_gain) {
      highest_gain = change.gain();
      best = cuts;
    }
  }
  return bridge(tour, best, change);
}

bool Kicks::draw_local_reversal(const Tour& tour, Rewiring& change, base::Random& random) const {
  const Node before = random.below(tour.size());
  const std::span<const Candidate> near = candidates_->of(exit_of(before));
  if (near.empty()) {
    return false;
  }
  const Node last = node_of(random.pick(near).port);
  const int length = (tour.position(last) - tour.position(before) + tour.size()) % tour.size();
  return length * random.unit() <= kKicks.usual_reversal_length &&
         reverse(tour, before, last, change);
}

// Puts the segments in the opposite order, each as it was. With four cuts that is the double
// bridge, which no sequential move undoes.
bool Kicks::bridge(const Tour& tour, const Cuts& cuts, Rewiring& change) {
  if (cuts.count < kFewestCuts) {
    return false;
  }
  const auto exit_at = [&](int cut) {
    return exit_of(tour.order()[cuts.positions[cut % cuts.count]]);
  };
  change.reset(tour);
  for (int cut = 0; cut < cuts.count; ++cut) {
    change.join(exit_at(cut + 2), tour.mate(exit_at(cut)));
  }
  return true;
}

// A 2-opt move. On a directed graph it changes each arc from the node after `before` to `last`, and
// is refused if the way back is much dearer: it pays only on nearly symmetric costs.
bool Kicks::reverse(const Tour& tour, Node before, Node last, Rewiring& change) const {
  const Node first = node_of(tour.mate(exit_of(before)));
  if (last == before || last == first) {
    return false;
  }
  change.reset(tour);
  if (graph_->is_undirected()) {
    change.join(exit_of(before), exit_of(last));
    change.join(entry_of(first), tour.mate(exit_of(last)));
    return node_of(tour.mate(exit_of(last))) != before;
  }
  Cost forth = 0;
  Cost back = 0;
  for (Node node = first; node != last; node = node_of(tour.mate(exit_of(node)))) {
    change.join(opposite(tour.mate(exit_of(node))), entry_of(node));
    forth += tour.cost(exit_of(node));
    back += change.cost(entry_of(node));
  }
  change.join(exit_of(before), entry_of(last));
  change.join(exit_of(first), tour.mate(exit_of(last)));
  return back - forth <= forth / kKicks.reversal_rise_divisor;
}

}  // namespace katspp::search
