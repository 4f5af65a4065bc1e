#include "lib/solvers/search/tour/tour.hpp"

#include <algorithm>
#include <cassert>

namespace katspp::search {

Tour::Tour(const TourGraph& graph, std::vector<Node> order)
    : order_(std::move(order)),
      positions_(order_.size()),
      mates_(2 * order_.size()),
      costs_(2 * order_.size()) {
  for (int position = 0; position < size(); ++position) {
    const Node node = order_[position];
    const Node next = order_[after(position)];
    positions_[node] = position;
    link(node, next, graph.arc(node, next));
    length_ += cost(exit_of(node));
  }
  assert(is_consistent(graph));
}

bool Tour::is_consistent(const TourGraph& graph) const {
  Cost length = 0;
  for (int position = 0; position < size(); ++position) {
    if (positions_[order_[position]] != position) {
      return false;
    }
    length += cost(exit_of(order_[position]));
  }
  return size() == graph.size() && length == length_ && is_consistent_at(graph, order_);
}

bool Tour::is_consistent_at(const TourGraph& graph, std::span<const Node> nodes) const {
  return std::ranges::all_of(nodes, [&](Node node) {
    const Node next = order_[after(position(node))];
    const Cost arc = graph.arc(node, next);
    return order_[position(node)] == node && mate(exit_of(node)) == entry_of(next) &&
           mate(entry_of(next)) == exit_of(node) && cost(exit_of(node)) == arc &&
           cost(entry_of(next)) == arc;
  });
}

}  // namespace katspp::search
