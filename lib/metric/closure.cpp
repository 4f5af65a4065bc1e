// All shortest paths by Floyd and Warshall's method, in blocks (Venkataraman, Sahni and
// Mukhopadhyaya, 2003). O(n³) time, and O(n) memory beside the matrix.
#include "lib/metric/closure.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "lib/base/parallel_loop.hpp"
#include "lib/metric/tiling.hpp"
#include "lib/metric/wide_sums.hpp"

namespace katspp {
namespace {

/// Finds the shortest paths among the nodes of one round. It admits a few at a time as the middle
/// of a path: one by one in their own rows, and then together in the others.
template <typename Entry>
void close_round(Entry* matrix, const metric::Tiling& tiling, metric::NodeRange round) {
  // A larger group does more of the work one by one, and a smaller one stores the rows more often.
  constexpr int kGroupSize = 12;
  const auto lower = metric::min_plus_kernels<Entry>().lower;
  const auto admit = [&](metric::NodeRange vias, metric::NodeRange rows) {
    for (int chunk = round.first / metric::kProductWidth;
         chunk * metric::kProductWidth < round.end(); ++chunk) {
      const Node column = tiling.chunk(chunk);
      lower({.left = tiling.block<const Entry>(matrix, rows.first, vias.first),
             .right = tiling.block<const Entry>(matrix, vias.first, column),
             .rows = rows.count,
             .depth = vias.count},
            tiling.block(matrix, rows.first, column));
    }
  };
  for (Node first = round.first; first < round.end(); first += kGroupSize) {
    const metric::NodeRange vias{first, std::min(kGroupSize, round.end() - first)};
    for (Node via = vias.first; via < vias.end(); ++via) {
      admit({via, 1}, vias);
    }
    admit(vias, round);
  }
}

template <typename Entry>
void close_tiled(Entry* matrix, const metric::Tiling& tiling, int threads,
                 const std::atomic<bool>* stop) {
  if (tiling.rounds() == 1) {
    close_round(matrix, tiling, tiling.round(0));
    return;
  }
  const auto lower = metric::min_plus_kernels<Entry>().lower;
  base::ParallelLoop workers(tiling.strips(), threads);
  metric::Panel<Entry> panel(tiling);
  for (int round = 0; round < tiling.rounds(); ++round) {
    if (stop != nullptr && stop->load(std::memory_order_relaxed)) {
      throw Unfinished("stopped before the shortest paths were found");
    }
    const metric::NodeRange vias = tiling.round(round);
    close_round(matrix, tiling, vias);
    panel.load(matrix, vias);
    workers.run([&](int strip) {
      const metric::NodeRange rows = tiling.strip(strip);
      // The round's own columns come first, as they are the left factor of all the others.
      for (int step = 0; step < tiling.chunks(); ++step) {
        const int chunk = (vias.first / metric::kProductWidth + step) % tiling.chunks();
        lower(panel.product(matrix, rows, chunk),
              tiling.block(matrix, rows.first, tiling.chunk(chunk)));
      }
    });
  }
}

/// A path that costs kMissingEntry or more comes out as missing.
template <typename Entry>
std::vector<Entry> shortest_paths(std::vector<Entry> entries, int size, int threads,
                                  const std::atomic<bool>* stop) {
  const metric::Tiling tiling(size);
  if (tiling.stride() == size) {
    close_tiled(entries.data(), tiling, threads, stop);
    return entries;
  }
  std::vector<Entry> padded = tiling.padded(entries.data());
  close_tiled(padded.data(), tiling, threads, stop);
  for (Node row = 0; row < size; ++row) {
    std::copy_n(tiling.block(padded.data(), row, 0).first, size, &entries[row * size]);
  }
  return entries;
}

CostMatrix wide_closure(std::vector<Cost> entries, int size, int threads,
                        const std::atomic<bool>* stop) {
  entries = shortest_paths(std::move(entries), size, threads, stop);
  for (const Cost cost : entries) {
    if (cost > kMaxCost && cost != kMissing) {
      throw InputError(fmt::format("a shortest path costs {}, above the limit of {} for one arc",
                                   cost, kMaxCost));
    }
  }
  return {size, std::move(entries)};
}

}  // namespace

CostMatrix metric_closure(CostMatrix costs, int threads) {
  return metric::closure_until(nullptr, std::move(costs), threads);
}

CostMatrix metric::closure_until(const std::atomic<bool>* stop, CostMatrix costs, int threads) {
  const int size = costs.size();
  if (!costs.is_narrow()) {
    return wide_closure(std::move(costs).release<Cost>(), size, threads, stop);
  }
  CostMatrix closed(size,
                    shortest_paths(std::move(costs).release<std::int32_t>(), size, threads, stop));
  // If any path was too long for 32 bits, the shortest such is the sum of two that were found. So
  // none was lost unless such a sum can overflow.
  if (!metric::narrow_sums_overflow(closed)) {
    return closed;
  }
  std::vector<Cost> wide = metric::widened_entries(closed);
  closed = CostMatrix();
  return wide_closure(std::move(wide), size, threads, stop);
}

}  // namespace katspp
