// A search over small metrics: mutate a few arcs of a graph, close it, and keep what scores no
// worse.
#pragma once

#include <functional>

#include "katspp/instance.hpp"
#include "lib/base/clock.hpp"

namespace katspp::stress {

struct ScoredMetric {
  Instance instance;
  double score = -1;
};

/// Restarts whenever it is stuck. Calls `on_record` with each candidate that beats its earlier ones
/// of the same k, and returns the number of metrics scored: at least one.
std::uint64_t climb(const std::function<double(Instance&)>& score, int most_nodes,
                    std::uint64_t seed, const base::Deadline& deadline,
                    const std::function<void(const ScoredMetric&)>& on_record);

/// A higher score, or the same with fewer nodes.
bool beats(const ScoredMetric& challenger, const ScoredMetric& holder);

}  // namespace katspp::stress
