#include "lib/solvers/search/tour/patching.hpp"

#include <algorithm>
#include <utility>

namespace katspp::search {
namespace {

/// Where no candidate leaves a subtour, this many of its changed edges meet all others.
constexpr int kEdgesMatchedBlindly = 16;

/// The graph's exits or entries, handed out by site.
class PortsBySite {
 public:
  PortsBySite(const TourGraph& graph, Port first)
      : heads_(graph.costs().size() + 1, -1), nexts_(graph.size()) {
    // A tied source is left and a tied sink entered; their other ports hold the tie.
    const bool tied = graph.layout() == TourGraph::Layout::kTied;
    const Port tie = is_exit(first) ? exit_of(graph.size() - 1) : entry_of(graph.size() - 2);
    for (Port port = first; port < 2 * graph.size(); port += 2) {
      if (graph.site(port) != TourGraph::kGate && !(tied && port == tie)) {
        nexts_[node_of(port)] = std::exchange(heads_[graph.site(port) + 1], port);
      }
    }
  }

  Port take(Node site) {
    return std::exchange(heads_[site + 1], nexts_[node_of(heads_[site + 1])]);
  }

 private:
  std::vector<Port> heads_;
  std::vector<Port> nexts_;
};

}  // namespace

Patcher::Patcher(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph), candidates_(&candidates), marks_(graph.size()) {}

bool Patcher::patch(Rewiring& change, bool must_gain) {
  const std::vector<Rewiring::Subtour>& subtours = change.find_subtours();
  steps_ += 4 * change.changed_ports().size();
  parents_.clear();
  sizes_.clear();
  smallest_.clear();
  for (int i = 0; i < std::ssize(subtours); ++i) {
    parents_.push_back(i);
    sizes_.push_back(subtours[i].size);
    smallest_.emplace_back(-subtours[i].size, i);
  }
  std::ranges::make_heap(smallest_);
  const auto gain = static_cast<double>(change.gain());
  double losses = 0;
  for (std::size_t left = subtours.size(); left > 1;) {
    const auto made = static_cast<double>(subtours.size() - left);
    const double expected = losses / (made + 2) * static_cast<double>(left - 1);
    if (must_gain && losses + expected / 4 >= gain) {
      return false;
    }
    std::ranges::pop_heap(smallest_);
    const auto [negated_size, subtour] = smallest_.back();
    smallest_.pop_back();
    if (-negated_size != sizes_[subtour]) {
      continue;
    }
    mark_members(change, subtours[subtour].port);
    Trade trade = cheapest_by_candidates(change);
    if (trade.loss == kMissing) {
      consider_changed_edges(change, trade);
    }
    change.join(change.mate(trade.inside), change.mate(trade.outside));
    change.join(trade.inside, trade.outside);

    losses += static_cast<double>(trade.loss);

    const int host = root_of(change.subtour_of(node_of(trade.outside)));
    parents_[subtour] = host;
    sizes_[host] += sizes_[subtour];
    smallest_.emplace_back(-sizes_[host], host);
    std::ranges::push_heap(smallest_);
    --left;
  }
  return true;
}

void Patcher::mark_members(const Rewiring& change, Port start) {
  ++mark_;
  members_.clear();
  for (Port port = start; !is_member(port); port = change.mate(opposite(port))) {
    marks_[node_of(port)] = mark_;
    members_.push_back(node_of(port));
  }
}

void Patcher::consider(const Rewiring& change, Port inside, Port outside, Cost cost, Trade& best) {
  const Cost loss = cost - change.cost(inside) - change.cost(outside) +
                    graph_->edge(change.mate(inside), change.mate(outside));
  if (loss < best.loss) {
    best = {loss, inside, outside};
  }
  ++steps_;
}

Patcher::Trade Patcher::cheapest_by_candidates(const Rewiring& change) {
  Trade best;
  for (const Node node : members_) {
    for (const Port inside : {entry_of(node), exit_of(node)}) {
      for (const Candidate& candidate : candidates_->of(inside)) {
        for (int side = 0; side < graph_->sides() && !is_member(candidate.port); ++side) {
          consider(change, inside, candidate.port ^ side, candidate.cost, best);
        }
      }
    }
  }
  steps_ += 4 * members_.size();
  return best;
}

void Patcher::consider_changed_edges(const Rewiring& change, Trade& best) {
  int matched = 0;
  for (const Port inside : change.changed_ports()) {
    if (!is_member(inside) || (!is_exit(inside) && !graph_->is_undirected())) {
      continue;
    }
    for (const Port outside : change.changed_ports()) {
      if (!is_member(outside) && (!is_exit(outside) || graph_->is_undirected())) {
        consider(change, inside, outside, graph_->edge(inside, outside), best);
      }
    }
    if (++matched == kEdgesMatchedBlindly) {
      break;
    }
  }
}

int Patcher::root_of(int subtour) {
  while (parents_[subtour] != subtour) {
    parents_[subtour] = parents_[parents_[subtour]];
    subtour = parents_[subtour];
  }
  return subtour;
}

bool patch_cover(const TourGraph& graph, const Candidates& candidates, const Relaxation& relaxation,
                 Tour& tour) {
  PortsBySite exits(graph, exit_of(0));
  PortsBySite entries(graph, entry_of(0));
  Rewiring change(graph);
  change.reset(tour);
  for (const auto& [from, to] : relaxation.arcs()) {
    change.join(exits.take(from), entries.take(to));
  }
  Patcher(graph, candidates).patch(change, false);
  if (!change.gives_tour()) {
    return false;
  }
  change.apply(tour);
  return true;
}

}  // namespace katspp::search
