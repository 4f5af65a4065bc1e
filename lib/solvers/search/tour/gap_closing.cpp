#include "lib/solvers/search/tour/gap_closing.hpp"

#include <algorithm>
#include <cassert>

#include "lib/solvers/search/tour/patching.hpp"
#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {
namespace {

/// Extends the ports of the removed edges by random candidates, to a move that could give a tour.
bool grow_random_chain(const TourGraph& graph, const Candidates& candidates, const Tour& tour,
                       base::Random& random, std::vector<Port>& chain) {
  const int further = graph.is_undirected()
                          ? random.between(1, kGapClosing.most_undirected_edges)
                          : 2 * random.between(1, kGapClosing.most_directed_pairs);
  for (int edge = 0; edge < further; ++edge) {
    const std::span<const Candidate> near = candidates.of(chain.back());
    if (near.empty()) {
      return false;
    }
    const Port offered = random.pick(near).port;
    const Port port = offered ^ random.below(graph.sides());
    // Only the edge that ties a source to its sink is negative, and it must stay.
    const bool is_tie = tour.cost(port) < 0;
    if (is_tie || node_of(port) == node_of(tour.mate(chain.back())) ||
        std::ranges::find(chain, port) != chain.end()) {
      break;
    }
    chain.insert(chain.end(), {port, tour.mate(port)});
  }
  return chain.size() > 2 && node_of(chain.front()) != node_of(chain.back());
}

void rotate_gaps(const TourGraph& graph, const Candidates& candidates, Tour& tour,
                 base::Random& random, Budget& budget) {
  // Every node next to a gap is listed, and some that no longer are.
  std::vector<Node> listed = tour.order();
  std::vector<char> is_listed(listed.size(), 1);
  Rewiring change(graph);
  std::vector<Port> chain;
  for (int move = 0; !listed.empty() && (move % kPolling.gap_moves != 0 || !budget.exhausted());
       move = move % kPolling.gap_moves + 1) {
    std::swap(listed[random.below(listed.size())], listed.back());
    const Node node = listed.back();
    Port port = entry_of(node) + random.below(2);
    port = tour.cost(port) == graph.penalty() ? port : opposite(port);
    if (tour.cost(port) != graph.penalty()) {
      is_listed[node] = 0;
      listed.pop_back();
      continue;
    }
    budget.spend(kStepCosts.gap_move);
    chain = {tour.mate(port), port};
    if (!grow_random_chain(graph, candidates, tour, random, chain)) {
      continue;
    }
    change.reset(tour);
    change.exchange(chain);
    if (change.gives_tour()) {
      budget.spend(change.apply(tour).size() / kStepCosts.nodes_shifted_per_step);
      if (std::exchange(is_listed[node_of(chain.back())], 1) == 0) {
        listed.push_back(node_of(chain.back()));
      }
    }
  }
}

/// Changes a cycle cover along a random alternating cycle. A random node gives up its successor.
/// The node without one then takes a random candidate from that candidate's predecessor, and so on
/// until the first successor is taken again. False if the budget ends first.
bool reshuffle_cover(const Candidates& candidates, std::vector<Port>& mates, base::Random& random,
                     Budget& budget) {
  Port leaving = exit_of(random.below(static_cast<int>(mates.size()) / 2));
  const Port vacant = mates[leaving];
  do {
    for (int step = 0; step < kPolling.cover_steps; ++step) {
      const std::span<const Candidate> near = candidates.of(leaving);
      const Port taken = near.empty() ? vacant : random.pick(near).port;
      mates[leaving] = taken;
      leaving = std::exchange(mates[taken], leaving);
      if (taken == vacant) {
        return true;
      }
    }
    budget.spend(kPolling.cover_steps);
  } while (!budget.exhausted());
  return false;
}

void patch_random_covers(const TourGraph& graph, const Candidates& candidates, Tour& tour,
                         base::Random& random, Budget& budget) {
  std::vector<Port> mates(2 * graph.size());
  for (Port port = 0; port < std::ssize(mates); ++port) {
    mates[port] = tour.mate(port);
  }
  Rewiring change(graph);
  Patcher patcher(graph, candidates);
  while (tour.length() >= graph.penalty() && !budget.exhausted() &&
         reshuffle_cover(candidates, mates, random, budget)) {
    change.reset(tour);
    for (Node node = 0; node < graph.size(); ++node) {
      change.join(exit_of(node), mates[exit_of(node)]);
    }
    patcher.patch(change, false);
    budget.spend(patcher.take_steps());
    if (change.gain() > 0 && change.gives_tour()) {
      change.apply(tour);
    }
  }
}

}  // namespace

void close_gaps(const TourGraph& graph, const Candidates& candidates, Tour& tour,
                base::Random& random, Budget& budget) {
  if (!graph.is_undirected()) {
    Budget share = budget.share(kGapClosing.random_cover_share);
    patch_random_covers(graph, candidates, tour, random, share);
  }
  rotate_gaps(graph, candidates, tour, random, budget);
  assert(tour.is_consistent(graph));
}

}  // namespace katspp::search
