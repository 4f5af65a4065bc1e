// closure/BITS/N/THREADS and triangle-test/BITS/N/THREADS, on uniform costs.
#include <fmt/core.h>

#include <algorithm>

#include "bench/benchmarks.hpp"
#include "katspp/metric.hpp"

namespace katspp::bench {
namespace {

CostMatrix open_costs(int size, int bits) {
  CostMatrix costs = generated_costs("assignment-uniform", size);
  const Cost scale = bits == 64 ? 1 << 22 : 1;
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      costs.set(from, to, from == to ? 0 : costs(from, to) * scale);
    }
  }
  return costs;
}

/// Bellman's equations on a sample of rows. With positive costs only the true distances obey them.
bool has_shortest_paths(const CostMatrix& closed, const CostMatrix& costs) {
  const int size = costs.size();
  for (Node from = size - 1; from >= 0; from -= size / 8 + 1) {
    std::vector<Cost> best(size, kMissing);
    best[from] = 0;
    for (Node via = 0; via < size; ++via) {
      for (Node to = 0; to < size; ++to) {
        best[to] = std::min(best[to], via == to ? kMissing : closed(from, via) + costs(via, to));
      }
    }
    for (Node to = 0; to < size; ++to) {
      if (closed(from, to) != best[to]) {
        return false;
      }
    }
  }
  return true;
}

void time_closure(benchmark::State& state, const CostMatrix& costs, int threads) {
  CostMatrix closed;
  while (state.KeepRunning()) {
    state.PauseTiming();
    closed = costs;
    state.ResumeTiming();
    closed = metric_closure(std::move(closed), threads);
  }
  verify(has_shortest_paths(closed, costs), "an entry is not the cost of a shortest path");
  double sum = 0;
  for (Node from = 0; from < closed.size(); ++from) {
    for (Node to = 0; to < closed.size(); ++to) {
      sum += static_cast<double>(closed(from, to));
    }
  }
  state.counters["cost"] = sum;
}

void time_triangle_test(benchmark::State& state, const CostMatrix& costs, int threads) {
  const CostMatrix closed = metric_closure(costs, threads);
  bool violated = false;
  while (state.KeepRunning()) {
    violated = violated || find_violation(closed, threads);
  }
  verify(!violated, "a closure is taken for a non-metric");
  verify(find_violation(costs, threads).has_value(), "uniform costs are taken for a metric");
}

void add_kernels(int bits, int size, int threads) {
  const std::string suffix = fmt::format("{}-bit/{}/threads={}", bits, size, threads);
  add("closure/" + suffix,
      [=](benchmark::State& state) { time_closure(state, open_costs(size, bits), threads); })
      ->UseRealTime()
      ->MeasureProcessCPUTime();
  add("triangle-test/" + suffix,
      [=](benchmark::State& state) { time_triangle_test(state, open_costs(size, bits), threads); })
      ->UseRealTime()
      ->MeasureProcessCPUTime();
}

}  // namespace

void add_kernel_benchmarks() {
  for (const int bits : {32, 64}) {
    for (const int size : {12, 100, 500, 2048}) {
      add_kernels(bits, size, 1);
    }
    add_kernels(bits, 2048, 2);
  }
}

}  // namespace katspp::bench
