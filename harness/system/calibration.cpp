#include "harness/system/calibration.hpp"

#include <algorithm>
#include <array>

namespace katspp::system {

// Shortest paths keep the CPU's units busy, and the greedy tours wait on loads and branches.
// Solvers do both, and a neighbour on the same core slows the two differently. The alignment keeps
// the loops at the same place in their cache lines from build to build.
[[gnu::noinline, gnu::aligned(64)]] std::uint64_t run_calibration_workload() {
  constexpr int kNodes = 32;
  constexpr std::int64_t kFar = std::int64_t{1} << 40U;
  // The compiler must not work the answer out itself.
  static const volatile std::uint64_t seed = 1;
  alignas(64) std::array<std::int64_t, std::size_t{kNodes} * kNodes> storage;
  std::int64_t* costs = storage.data();
  std::uint64_t state = seed;
  for (std::int64_t& cost : storage) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    cost = static_cast<std::int64_t>(state >> 44U);
  }
  for (int via = 0; via < kNodes; ++via) {
    for (int from = 0; from < kNodes; ++from) {
      const std::int64_t first = costs[from * kNodes + via];
      for (int to = 0; to < kNodes; ++to) {
        std::int64_t& direct = costs[from * kNodes + to];
        direct = std::min(direct, first + costs[via * kNodes + to]);
      }
    }
  }
  std::uint64_t checksum = 0;
  for (int start = 0; start < kNodes; start += 2) {
    std::uint64_t visited = std::uint64_t{1} << start;
    for (int at = start, step = 1; step < kNodes; ++step) {
      std::int64_t nearest = kFar;
      for (int to = 0; to < kNodes; ++to) {
        const bool is_free = (visited >> to & 1U) == 0;
        nearest = std::min(nearest, is_free ? costs[at * kNodes + to] * kNodes + to : kFar);
      }
      at = static_cast<int>(nearest % kNodes);
      visited |= std::uint64_t{1} << at;
      checksum += nearest / kNodes;
    }
  }
  return checksum;
}

}  // namespace katspp::system
