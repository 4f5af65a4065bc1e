#include "lib/solvers/paper/bicriteria/bicriteria.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "katspp/error.hpp"
#include "lib/bounds/cover_sequence.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/paper/bicriteria/grafting.hpp"
#include "lib/solvers/paper/bicriteria/restoring.hpp"
#include "lib/solvers/paper/bicriteria/rounding.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::paper {
namespace {

/// The variables of the paper's listing, set as in steps 1 to 4.
struct Variables {
  explicit Variables(const bounds::ReducedMetric& metric)
      : remaining(metric.source()), labels(metric.source()) {
    std::iota(remaining.begin(), remaining.end(), 0);
  }

  /// W without s and t.
  std::vector<Node> remaining;
  /// l.
  std::vector<int> labels;
  /// F.
  Flow flow;
  /// C.
  Flow set_aside;
};

/// Step 5.
std::int64_t iteration_count(const bounds::ReducedMetric& metric, int b) {
  return (std::int64_t{b} + 1) * (std::bit_width(static_cast<unsigned>(metric.size())) - 1);
}

/// Steps 10 to 17: keeps one node v_A of each component A of H, and returns those nodes.
std::vector<Node> contract_components(Variables& state, const bounds::ReducedMetric& metric,
                                      const Flow& circulation) {
  std::vector<int> raised_labels = state.labels;
  for (const FlowArc& arc : circulation) {
    raised_labels[arc.from] += static_cast<int>(arc.amount);
  }
  std::vector<Node> representatives;
  std::vector<std::int64_t> limits(metric.size(), kMissing);
  for (const std::vector<Node>& component : components_of(circulation, metric.size())) {
    const Node kept = std::ranges::min(component, {}, [&](Node u) { return raised_labels[u]; });
    for (const Node node : component) {
      if (node != kept) {
        limits[node] = 0;
      }
    }
    state.labels[kept] = raised_labels[kept];
    representatives.push_back(kept);
  }
  shortcut_flow(state.flow, metric, limits);
  std::erase_if(state.remaining, [&](Node node) { return limits[node] == 0; });
  return representatives;
}

/// Step 20.
Flow round_to_paths(Variables& state, const bounds::ReducedMetric& metric, int b) {
  level_flow(state.flow, metric, state.remaining);
  std::optional<Flow> paths =
      round_flow(state.flow, metric, state.remaining, metric.k() + metric.k() / b);
  if (!paths) {
    throw NoSolutionFound(
        "a shortcut of Algorithm 1 met a missing arc; a solution may still exist");
  }
  return std::move(*paths);
}

/// Algorithm 1, with the numbers of its steps.
std::vector<Path> algorithm_one(const bounds::ReducedMetric& metric, int b,
                                bounds::CoverSequence& covers, BicriteriaTrace* trace) {
  Variables state(metric);                                           // 1-4
  for (std::int64_t left = iteration_count(metric, b); left > 0;) {  // 5, 6
    const bounds::Cover& cover = covers.next(state.remaining);       // 7
    const Flow cover_flow = flow_of(metric, cover);
    add_flow(state.flow, cover_flow);                                                // 8
    const Flow circulation = subtract_circulation(state.flow, metric.size());        // 9
    const std::vector<Node> kept = contract_components(state, metric, circulation);  // 10-17
    add_flow(state.set_aside, circulation);                                          // 18

    // With no cycle W stays as it is, so every later iteration adds the same cover.
    const std::int64_t repeats = circulation.empty() ? left : 1;
    if (repeats > 1) {
      add_flow(state.flow, cover_flow, repeats - 1);
    }
    left -= repeats;
    if (trace != nullptr) {
      trace->iterations.push_back({cover, repeats, circulation, kept, state.flow, state.labels});
    }
  }
  const Flow rounded = round_to_paths(state, metric, b);  // 20
  std::vector<Path> paths = paths_of(metric, rounded);
  graft(paths, metric, std::move(state.set_aside));  // 21-25
  if (trace != nullptr) {
    trace->levelled = std::move(state.flow);
    trace->rounded = rounded;
  }
  return paths;  // 26
}

std::optional<std::string> bicriteria_refusal(const Task& task, const SolverOptions& /*options*/) {
  if (task.problem.paired && !solvers::has_one_pairing(task.problem)) {
    return "it does not keep sources paired with their sinks";
  }
  return std::nullopt;
}

}  // namespace

std::int64_t bicriteria_factor(const Task& task, int b) {
  const int spread = task.problem.objective == Objective::kMakespan ? task.problem.k : 1;
  return spread * iteration_count(bounds::ReducedMetric(task.costs, task.problem), b);
}

Solution solve_bicriteria(const Task& task, const SolverOptions& options) {
  const Problem& problem = task.problem;
  const int b = options.b.value_or(problem.k + 1);
  if (b < 1 || b > kMaxB) {
    throw InputError(fmt::format("b is {}, but must be from 1 to {}", b, kMaxB));
  }
  BicriteriaTrace* trace = options.trace != nullptr ? &options.trace->bicriteria : nullptr;
  if (trace != nullptr) {
    *trace = {};
  }
  const bounds::ReducedMetric metric(task.costs, problem);
  bounds::CoverSequence covers(metric, task.metric, options);
  std::vector<Path> paths = restore_paths(metric, problem, algorithm_one(metric, b, covers, trace));
  if (trace != nullptr) {
    trace->paths = paths;
  }

  Solution solution = Solution::of(task.costs, problem.objective, std::move(paths));
  bounds::set_lower_bound(solution, problem, bounds::objective_bound(task, covers.sum_bound()));
  solution.work = covers.work();
  if (task.metric) {
    solution.guarantee = static_cast<double>(bicriteria_factor(task, b));
  }
  return solution;
}

Solver bicriteria_solver() {
  using enum SolverOption;
  return {.name = "bicriteria",
          .summary = "Algorithm 1: k to k + k/b paths within (b+1)·floor(log2 n) times LP (1)",
          .solve = solve_bicriteria,
          .refusal = bicriteria_refusal,
          .promise = {.theorem = PaperTheorem::kBicriteria, .traced = true},
          .options_used = std::vector<SolverOption>{kB, kMatcher}};
}

}  // namespace katspp::paper
