// The randomised construction from which the members of a population start.
#pragma once

#include <vector>

#include "lib/base/random.hpp"
#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

/// Nearest neighbour by reduced cost, from a random node, passing over a candidate now and then.
std::vector<Node> random_order(const TourGraph& graph, const Candidates& candidates,
                               base::Random& random);

}  // namespace katspp::search
