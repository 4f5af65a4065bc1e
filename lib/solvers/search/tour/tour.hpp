// A round trip through a TourGraph, as an array of nodes and as a pairing of ports.
#pragma once

#include <span>
#include <vector>

#include "lib/solvers/search/tour/tour_graph.hpp"

namespace katspp::search {

/// Each node's exit is paired with the entry of the next. A Rewiring changes it.
class Tour {
 public:
  Tour(const TourGraph& graph, std::vector<Node> order);

  [[nodiscard]] int size() const { return static_cast<int>(order_.size()); }
  [[nodiscard]] Cost length() const { return length_; }
  [[nodiscard]] const std::vector<Node>& order() const { return order_; }
  [[nodiscard]] int position(Node node) const { return positions_[node]; }
  [[nodiscard]] int after(int position) const { return position + 1 == size() ? 0 : position + 1; }
  /// The port at the other end of the edge at a port.
  [[nodiscard]] Port mate(Port port) const { return mates_[port]; }
  /// Of the edge at a port.
  [[nodiscard]] Cost cost(Port port) const { return costs_[port]; }

  /// The invariant, for assertions: each node has one position, the mates and costs are those of
  /// consecutive nodes, and the length is their sum. O(n).
  [[nodiscard]] bool is_consistent(const TourGraph& graph) const;
  /// The part of it that concerns these nodes and the edges that leave them.
  [[nodiscard]] bool is_consistent_at(const TourGraph& graph, std::span<const Node> nodes) const;

  /// Becomes equal to a tour that differs from this one at most at `nodes`.
  void copy_from(const Tour& other, std::span<const Node> nodes) {
    for (const Node node : nodes) {
      place(node, other.position(node));
      for (const Port port : {entry_of(node), exit_of(node)}) {
        mates_[port] = other.mate(port);
        costs_[port] = other.cost(port);
      }
    }
    length_ = other.length_;
  }

 private:
  friend class Rewiring;

  void place(Node node, int position) {
    order_[position] = node;
    positions_[node] = position;
  }
  void link(Node from, Node to, Cost cost) {
    mates_[exit_of(from)] = entry_of(to);
    mates_[entry_of(to)] = exit_of(from);
    costs_[exit_of(from)] = costs_[entry_of(to)] = cost;
  }

  std::vector<Node> order_;
  std::vector<int> positions_;
  std::vector<Port> mates_;
  std::vector<Cost> costs_;
  Cost length_ = 0;
};

}  // namespace katspp::search
