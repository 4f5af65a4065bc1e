// bicriteria/FAMILY/N/k=K/b=B: all of Algorithm 1.
// phase/PHASE/FAMILY/N: one of its phases, replayed from a trace and compared with it.
#include "lib/solvers/paper/bicriteria/bicriteria.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/benchmarks.hpp"
#include "lib/bounds/cover_sequence.hpp"
#include "lib/solvers/paper/bicriteria/grafting.hpp"
#include "lib/solvers/paper/bicriteria/rounding.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::bench {
namespace {

/// Whether the paths run from `from` to `to`, and between them visit each of `inner` once.
bool covers_all(const std::vector<Path>& paths, Node from, Node to,
                const std::vector<Node>& inner) {
  std::vector<Node> visited;
  for (const Path& path : paths) {
    if (path.size() < 2 || path.front() != from || path.back() != to) {
      return false;
    }
    visited.insert(visited.end(), path.begin() + 1, path.end() - 1);
  }
  std::ranges::sort(visited);
  return std::ranges::equal(visited, inner);
}

void time_whole(benchmark::State& state, const CostMatrix& costs, int k, int b) {
  const Problem problem = first_to_last(costs.size(), k);
  Solution solution;
  while (state.KeepRunning()) {
    solution = paper::solve_bicriteria({costs, problem, true}, {.b = b});
  }
  const auto paths = std::ssize(solution.paths);
  verify(paths >= k && paths <= k + k / b, "the number of paths is wrong");
  verify(covers_all(solution.paths, 0, costs.size() - 1, problem.inner_nodes(costs.size())),
         "the paths do not cover the nodes");
  verify(static_cast<double>(solution.cost) <=
             solution.guarantee.value_or(0) * static_cast<double>(solution.lower_bound),
         "the cost breaks the theorem's bound");
  state.counters["covers"] = static_cast<double>(solution.work.covers);
}

struct TracedRun {
  static constexpr int kSalesmen = 8;

  explicit TracedRun(const CostMatrix& costs)
      : problem(first_to_last(costs.size(), kSalesmen)), metric(costs, problem) {
    Trace trace;
    paper::solve_bicriteria({costs, problem, true}, {.trace = &trace});
    steps = std::move(trace.bicriteria);
  }

  Problem problem;
  bounds::ReducedMetric metric;
  paper::BicriteriaTrace steps;
};

/// Step 7.
bool replay_covers(const TracedRun& run) {
  const SolverOptions options;
  bounds::CoverSequence covers(run.metric, true, options);
  return std::ranges::all_of(run.steps.iterations, [&](const paper::Iteration& iteration) {
    return covers.next(iteration.cover.nodes).cost == iteration.cover.cost;
  });
}

/// Steps 8 to 18.
bool replay_contraction(const TracedRun& run) {
  const int size = run.metric.size();
  paper::Flow flow;
  for (const paper::Iteration& iteration : run.steps.iterations) {
    paper::add_flow(flow, paper::flow_of(run.metric, iteration.cover), iteration.repeats);
    std::vector<std::int64_t> limits(size, kMissing);
    for (const std::vector<Node>& component :
         paper::components_of(paper::subtract_circulation(flow, size), size)) {
      for (const Node node : component) {
        limits[node] = 0;
      }
    }
    for (const Node node : iteration.representatives) {
      limits[node] = kMissing;
    }
    paper::shortcut_flow(flow, run.metric, limits);
  }
  return flow == run.steps.iterations.back().flow;
}

/// Step 20.
bool replay_rounding(const TracedRun& run) {
  const paper::Iteration& last = run.steps.iterations.back();
  paper::Flow flow = last.flow;
  paper::level_flow(flow, run.metric, last.cover.nodes);
  return paper::round_flow(flow, run.metric, last.cover.nodes, run.problem.k) == run.steps.rounded;
}

/// Steps 21 to 25.
bool replay_grafting(const TracedRun& run) {
  paper::Flow set_aside;
  for (const paper::Iteration& iteration : run.steps.iterations) {
    paper::add_flow(set_aside, iteration.circulation);
  }
  std::vector<Path> paths = paper::paths_of(run.metric, run.steps.rounded);
  paper::graft(paths, run.metric, std::move(set_aside));
  return covers_all(paths, run.metric.source(), run.metric.sink(),
                    run.steps.iterations.front().cover.nodes);
}

void add_whole(const std::string& family, int size, int k, int b) {
  add(fmt::format("bicriteria/{}/{}/k={}/b={}", family, size, k, b),
      [=](benchmark::State& state) { time_whole(state, generated_costs(family, size), k, b); });
}

void add_phase(const char* phase, bool (*replay)(const TracedRun&)) {
  for (const char* family : {"uniform", "detour"}) {
    add(fmt::format("phase/{}/{}/4000", phase, family), [=](benchmark::State& state) {
      const TracedRun run(generated_costs(family, 4000));
      bool same = true;
      while (state.KeepRunning()) {
        same = replay(run) && same;
      }
      verify(same, "the phase departs from the trace");
    });
  }
}

}  // namespace

void add_bicriteria_benchmarks() {
  for (const char* family : {"uniform", "detour"}) {
    for (const int size : {12, 100, 1000, 4000}) {
      add_whole(family, size, 8, 9);
    }
    add_whole(family, 4000, 200, 1);
    add_whole(family, 4000, 200, 201);
  }
  add_whole("detour", 10'000, 8, 9);
  add_phase("covers", replay_covers);
  add_phase("contraction", replay_contraction);
  add_phase("rounding", replay_rounding);
  add_phase("grafting", replay_grafting);
}

}  // namespace katspp::bench
