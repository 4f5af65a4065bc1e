// The optimum of a tiny instance, from the definition of the problem.
#pragma once

#include <algorithm>
#include <vector>

#include "katspp/instance.hpp"

namespace katspp::testing {

/// Tries every walk of every salesman to every sink that he may take.
class Enumeration {
 public:
  Enumeration(const CostMatrix& costs, const Problem& problem)
      : costs_(costs), problem_(problem), unvisited_(problem_.inner_nodes(costs_.size())) {
    for (int i = 0; i < problem_.k; ++i) {
      sinks_.push_back(problem_.sink(i));
    }
    walk({.at = problem_.source(0)});
  }

  [[nodiscard]] Cost optimum() const { return best_; }

 private:
  struct Walk {
    int salesman = 0;
    Node at = 0;
    int stops = 0;
    Cost travel = 0;
    Cost service = 0;
    /// The objective's value for the salesmen before him.
    Cost earlier = 0;
  };

  [[nodiscard]] Walk moved(Walk walk, Node to) const {
    walk.travel =
        add_costs(walk.travel, walk.at == kAnyNode || to == kAnyNode ? 0 : costs_(walk.at, to));
    walk.at = to;
    return walk;
  }

  [[nodiscard]] Cost value_of(const Walk& walk) const {
    const Cost length = add_costs(walk.travel, walk.service);
    const PathLimits& limits = problem_.limits;
    if (walk.stops > limits.max_stops.value_or(kMaxNodes) ||
        length > limits.max_length.value_or(kMissing) ||
        walk.travel > limits.max_travel.value_or(kMissing)) {
      return kMissing;
    }
    return problem_.objective == Objective::kSum ? add_costs(walk.earlier, length)
                                                 : std::max(walk.earlier, length);
  }

  void walk(const Walk& so_far) {
    if (value_of(so_far) >= best_) {
      return;
    }
    for (std::size_t i = 0; i < unvisited_.size(); ++i) {
      const Node next = unvisited_[i];
      Walk longer = moved(so_far, next);
      ++longer.stops;
      longer.service += problem_.service_at(next);
      unvisited_.erase(unvisited_.begin() + i);
      walk(longer);
      unvisited_.insert(unvisited_.begin() + i, next);
    }
    const int salesman = so_far.salesman;
    const bool any_sink = !problem_.paired && problem_.to.size() > 1;
    for (int i = salesman; i < (any_sink ? problem_.k : salesman + 1); ++i) {
      std::swap(sinks_[salesman], sinks_[i]);
      finish(moved(so_far, sinks_[salesman]));
      std::swap(sinks_[salesman], sinks_[i]);
    }
  }

  void finish(const Walk& whole) {
    const int next = whole.salesman + 1;
    if (whole.stops < problem_.limits.min_stops) {
      return;
    }
    if (next < problem_.k) {
      walk({.salesman = next, .at = problem_.source(next), .earlier = value_of(whole)});
    } else if (unvisited_.empty()) {
      best_ = std::min(best_, value_of(whole));
    }
  }

  const CostMatrix& costs_;
  const Problem& problem_;
  std::vector<Node> unvisited_;
  std::vector<Node> sinks_;
  Cost best_ = kMissing;
};

struct EnumeratedOptimum {
  int k = 0;
  /// kMissing if there is no solution.
  Cost cost = kMissing;
};

inline EnumeratedOptimum enumerated_optimum(const Instance& instance) {
  const Problem& problem = instance.problem;
  if (!problem.fewest) {
    return {problem.k, Enumeration(instance.costs, problem).optimum()};
  }
  EnumeratedOptimum optimum;
  while (optimum.cost == kMissing && optimum.k < instance.costs.size()) {
    optimum.cost = Enumeration(instance.costs, problem.with_k(++optimum.k)).optimum();
  }
  return optimum;
}

}  // namespace katspp::testing
