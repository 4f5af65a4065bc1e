// A search over small metrics: mutate a few arcs of a graph, close it, and keep what scores no
// worse.
#pragma once

#include <functional>

#include "katspp/instance.hpp"
#include "lib/model/clock.hpp"

namespace katspp {

struct Specimen {
  Instance instance;
  double score = -1;
};

/// Restarts whenever it is stuck. Calls `on_record` with each specimen that beats its earlier ones
/// of the same k, and returns the number of metrics scored: at least one.
std::uint64_t climb(const std::function<double(Instance&)>& score, int most_nodes,
                    std::uint64_t seed, const Deadline& deadline,
                    const std::function<void(const Specimen&)>& on_record);

/// A higher score, or the same with fewer nodes.
bool beats(const Specimen& challenger, const Specimen& holder);

}  // namespace katspp
