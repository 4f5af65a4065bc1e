#include "lib/solvers/search/tour/rewiring.hpp"

#include <algorithm>
#include <cassert>

namespace katspp::search {

Rewiring::Rewiring(const TourGraph& graph)
    : graph_(&graph),
      mates_(2 * graph.size(), kUnchanged),
      costs_(mates_.size()),
      segment_at_(mates_.size()) {}

void Rewiring::reset(const Tour& tour) {
  for (const Port port : changed_) {
    mates_[port] = kUnchanged;
  }
  changed_.clear();
  tour_ = &tour;
}

void Rewiring::join(Port one, Port other) {
  assert(graph_->is_undirected() || is_exit(one) != is_exit(other));
  for (const Port port : {one, other}) {
    if (mates_[port] == kUnchanged) {
      changed_.push_back(port);
    }
  }
  mates_[one] = other;
  mates_[other] = one;
  costs_[one] = costs_[other] = graph_->edge(one, other);
}

void Rewiring::exchange(std::span<const Port> ports) {
  for (std::size_t i = 1; i + 1 < ports.size(); i += 2) {
    join(ports[i], ports[i + 1]);
  }
  join(ports.back(), ports.front());
}

Cost Rewiring::gain() const {
  Cost twice = 0;
  for (const Port port : changed_) {
    twice += tour_->cost(port) - costs_[port];
  }
  return twice / 2;
}

const std::vector<Rewiring::Subtour>& Rewiring::find_subtours() {
  cuts_.clear();
  for (const Port port : changed_) {
    if (is_exit(port)) {
      cuts_.push_back(tour_->position(node_of(port)));
    }
  }
  std::ranges::sort(cuts_);
  const int count = static_cast<int>(cuts_.size());
  segments_.resize(count);
  for (int i = 0; i < count; ++i) {
    const bool wraps = i + 1 == count;
    const int end = cuts_[wraps ? 0 : i + 1];
    segments_[i] = {.first = tour_->order()[tour_->after(cuts_[i])],
                    .last = tour_->order()[end],
                    .size = end - cuts_[i] + (wraps ? tour_->size() : 0),
                    .subtour = -1};
    segment_at_[entry_of(segments_[i].first)] = segment_at_[exit_of(segments_[i].last)] = i;
  }

  subtours_.clear();
  for (const Segment& start : segments_) {
    Subtour subtour{.port = entry_of(start.first)};
    for (Port port = subtour.port; segments_[segment_at_[port]].subtour < 0;
         port = pass_segment(port)) {
      Segment& segment = segments_[segment_at_[port]];
      segment.subtour = static_cast<int>(subtours_.size());
      subtour.size += segment.size;
    }
    if (subtour.size > 0) {
      subtours_.push_back(subtour);
    }
  }
  return subtours_;
}

int Rewiring::subtour_of(Node node) const {
  const auto next = std::ranges::lower_bound(cuts_, tour_->position(node)) - cuts_.begin();
  return (next == 0 ? segments_.back() : segments_[next - 1]).subtour;
}

bool Rewiring::gives_tour() {
  return find_subtours().size() == 1 &&
         (graph_->layout() != TourGraph::Layout::kOrdered || keeps_depot_order());
}

bool Rewiring::keeps_depot_order() const {
  const Node first_depot = graph_->inner_count();
  const auto distance = [&](Node node) {
    const int ahead = tour_->position(node) - tour_->position(first_depot);
    return ahead < 0 ? ahead + tour_->size() : ahead;
  };
  const auto holds_depot = [&](const Segment& segment) {
    // Depots lie at rising distances, so bisection finds the first at or after the segment's start.
    Node low = first_depot;
    Node high = graph_->size();
    while (low < high) {
      const Node middle = (low + high) / 2;
      if (distance(middle) < distance(segment.first)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (low < graph_->size() ? distance(low) : tour_->size()) <
           distance(segment.first) + segment.size;
  };
  // The segments with depots keep their cyclic order if, along the new tour, their index falls at
  // most once.
  int first = -1;
  int last = -1;
  int falls = 0;
  Port port = entry_of(segments_[0].first);
  for (std::size_t i = 0; i < segments_.size(); ++i, port = pass_segment(port)) {
    if (const int index = segment_at_[port]; holds_depot(segments_[index])) {
      falls += index < last ? 1 : 0;
      first = first < 0 ? index : first;
      last = index;
    }
  }
  return falls + (first < last ? 1 : 0) <= 1;
}

void Rewiring::gather_segment(Port port) {
  const int size = segments_[segment_at_[port]].size;
  const int total = tour_->size();
  const int step = is_exit(port) ? total - 1 : 1;
  int position = tour_->position(node_of(port));
  for (int i = 0; i < size; ++i) {
    const Node node = tour_->order()[position];
    moved_.push_back(node);
    arrivals_.push_back(i == 0 ? costs_[port] : tour_->cost(entry_of(node) + (port & 1)));
    position += position + step >= total ? step - total : step;
  }
}

std::span<const Node> Rewiring::apply(Tour& tour) {
  assert(&tour == tour_ && subtours_.size() == 1);
  const Segment& longest = *std::ranges::max_element(segments_, {}, &Segment::size);
  const Port end = entry_of(longest.first);
  moved_.clear();
  arrivals_.clear();
  for (Port port = pass_segment(end); port != end; port = pass_segment(port)) {
    gather_segment(port);
  }
  tour.length_ -= gain();
  Node last = longest.last;
  int position = tour.position(last);
  for (std::size_t i = 0; i < moved_.size(); ++i) {
    position = tour.after(position);
    tour.place(moved_[i], position);
    tour.link(last, moved_[i], arrivals_[i]);
    last = moved_[i];
  }
  tour.link(last, longest.first, costs_[end]);
  moved_.push_back(longest.first);
  moved_.push_back(longest.last);
  assert(tour.is_consistent_at(*graph_, moved_));
  return moved_;
}

}  // namespace katspp::search
