#include "lib/solvers/search/tour/patching.hpp"

#include <algorithm>
#include <utility>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {

Patcher::Patcher(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph), candidates_(&candidates), marks_(graph.size()) {}

bool Patcher::patch(Rewiring& change, bool must_gain) {
  const std::vector<Rewiring::Subtour>& subtours = change.find_subtours();
  steps_ += kStepCosts.subtour_search * change.changed_ports().size();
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
    const double expected =
        losses / (made + kPatching.forecast_damping) * static_cast<double>(left - 1);
    if (must_gain && losses + expected / kPatching.forecast_divisor >= gain) {
      return false;
    }
    std::ranges::pop_heap(smallest_);
    const auto [negated_size, subtour] = smallest_.back();
    smallest_.pop_back();
    if (-negated_size != sizes_[subtour]) {
      continue;
    }
    mark_members(change, subtours[subtour].port);
    Merge merge = cheapest_by_candidates(change);
    if (merge.loss == kMissing) {
      consider_changed_edges(change, merge);
    }
    change.join(change.mate(merge.inside), change.mate(merge.outside));
    change.join(merge.inside, merge.outside);

    losses += static_cast<double>(merge.loss);

    const int host = root_of(change.subtour_of(node_of(merge.outside)));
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

void Patcher::consider(const Rewiring& change, Port inside, Port outside, Cost cost, Merge& best) {
  const Cost loss = cost - change.cost(inside) - change.cost(outside) +
                    graph_->edge(change.mate(inside), change.mate(outside));
  if (loss < best.loss) {
    best = {loss, inside, outside};
  }
  ++steps_;
}

Patcher::Merge Patcher::cheapest_by_candidates(const Rewiring& change) {
  Merge best;
  for (const Node node : members_) {
    for (const Port inside : {entry_of(node), exit_of(node)}) {
      for (const Candidate& candidate : candidates_->of(inside)) {
        for (int side = 0; side < graph_->sides() && !is_member(candidate.port); ++side) {
          consider(change, inside, candidate.port ^ side, candidate.cost, best);
        }
      }
    }
  }
  steps_ += kStepCosts.subtour_node * members_.size();
  return best;
}

void Patcher::consider_changed_edges(const Rewiring& change, Merge& best) {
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
    if (++matched == kPatching.edges_tried_without_candidates) {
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

}  // namespace katspp::search
