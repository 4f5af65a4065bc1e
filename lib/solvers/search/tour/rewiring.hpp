// A change to a tour that is priced and tested before it is made: a k-opt move, a kick, or a child.
//
// The edges that it removes cut the tour into segments. All but apply() takes time that depends on
// the number of segments alone.
#pragma once

#include <span>
#include <vector>

#include "lib/solvers/search/tour/tour.hpp"

namespace katspp::search {

class Rewiring {
 public:
  struct Subtour {
    int size = 0;
    /// One of its ports.
    Port port = 0;
  };

  explicit Rewiring(const TourGraph& graph);

  /// Begins with no change to `tour`, which must outlive the change.
  void reset(const Tour& tour);
  /// Adds an edge in place of those at its ports. In the end, their old mates must be joined too.
  void join(Port one, Port other);
  /// Joins ports 1 and 2, 3 and 4, and so on, and the last to port 0: an alternating cycle.
  void exchange(std::span<const Port> ports);

  [[nodiscard]] Port mate(Port port) const {
    return mates_[port] == kUnchanged ? tour_->mate(port) : mates_[port];
  }
  [[nodiscard]] Cost cost(Port port) const {
    return mates_[port] == kUnchanged ? tour_->cost(port) : costs_[port];
  }
  [[nodiscard]] std::span<const Port> changed_ports() const { return changed_; }
  /// By how much the length falls.
  [[nodiscard]] Cost gain() const;

  /// The cycles into which the change, which must not be empty, divides the nodes.
  const std::vector<Subtour>& find_subtours();
  /// An index into the last result of find_subtours().
  [[nodiscard]] int subtour_of(Node node) const;
  /// Whether the result is one cycle, with the depots in an order that the layout allows.
  bool gives_tour();

  /// Makes a change that gives_tour() has just accepted, to the tour given to reset(). Returns the
  /// nodes whose position or edges may have changed. The longest segment stays in place.
  std::span<const Node> apply(Tour& tour);

 private:
  static constexpr Port kUnchanged = -1;

  struct Segment {
    Node first = 0;
    Node last = 0;
    int size = 0;
    int subtour = 0;
  };

  /// For a port at one end of a segment, the port at which the next segment is entered.
  [[nodiscard]] Port pass_segment(Port port) const {
    const Segment& segment = segments_[segment_at_[port]];
    return mates_[is_exit(port) ? entry_of(segment.first) : exit_of(segment.last)];
  }
  [[nodiscard]] bool keeps_depot_order() const;
  /// Appends to moved_ the nodes of the segment that is entered at this port.
  void gather_segment(Port port);

  const TourGraph* graph_;
  const Tour* tour_ = nullptr;
  std::vector<Port> mates_;
  std::vector<Cost> costs_;
  std::vector<Port> changed_;
  /// Rising. Segment i begins after position cuts_[i].
  std::vector<int> cuts_;
  std::vector<Segment> segments_;
  /// For each port at the end of a segment, that segment.
  std::vector<int> segment_at_;
  std::vector<Subtour> subtours_;
  std::vector<Node> moved_;
  /// The cost of the edge that leads to each of moved_.
  std::vector<Cost> arrivals_;
};

}  // namespace katspp::search
