// Pairing the sources and sinks of idle salesmen, which is a transportation problem.
#pragma once

#include <optional>
#include <vector>

#include "katspp/cost.hpp"

namespace katspp::exact {

/// The amounts, row by row like `costs`, that meet supplies and demands of equal total at the least
/// sum, or with the cheapest dearest arc if `bottleneck`. Nothing if missing arcs forbid it.
std::optional<std::vector<int>> transport(const std::vector<int>& supplies,
                                          const std::vector<int>& demands,
                                          const std::vector<Cost>& costs, bool bottleneck);

}  // namespace katspp::exact
