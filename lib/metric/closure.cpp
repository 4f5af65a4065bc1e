#include <algorithm>

#include "katspp/metric.hpp"

namespace katspp {

CostMatrix metric_closure(CostMatrix costs, int /*threads*/) {
  const std::size_t size = costs.size();
  std::vector<Cost> entries(size * size);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    entries[i] = costs(static_cast<Node>(i / size), static_cast<Node>(i % size));
  }
  for (std::size_t via = 0; via < size; ++via) {
    for (std::size_t from = 0; from < size; ++from) {
      const Cost first = entries[from * size + via];
      for (std::size_t to = 0; to < size; ++to) {
        Cost& entry = entries[from * size + to];
        entry = std::min(entry, first + entries[via * size + to]);
      }
    }
  }
  return {static_cast<int>(size), std::move(entries)};
}

}  // namespace katspp
