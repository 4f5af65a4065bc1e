#include "katspp/metric.hpp"

namespace katspp {

std::optional<Violation> find_violation(const CostMatrix& costs, int /*threads*/) {
  const int size = costs.size();
  return costs.visit([&](auto entries) -> std::optional<Violation> {
    for (Node from = 0; from < size; ++from) {
      const auto direct = entries.subspan(static_cast<std::size_t>(from) * size);
      for (Node via = 0; via < size; ++via) {
        const auto onward = entries.subspan(static_cast<std::size_t>(via) * size);
        for (Node to = 0; to < size; ++to) {
          if (from != to && costs(from, to) > add_costs(costs(from, via), costs(via, to)) &&
              direct[to] > onward[to]) {
            return Violation{from, via, to};
          }
        }
      }
    }
    return std::nullopt;
  });
}

}  // namespace katspp
