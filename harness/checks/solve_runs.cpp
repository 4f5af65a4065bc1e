#include "harness/checks/solve_runs.hpp"

#include <algorithm>

#include "harness/checks/finding.hpp"
#include "harness/reference/limit_bounds.hpp"
#include "katspp/error.hpp"
#include "lib/base/random.hpp"

namespace katspp::checks {
namespace {

/// The nominal cost of all runs and their checks, which close the costs by plain loops.
constexpr double kSecondsToProbe = 1e-3;
constexpr double kSecondsATriple = 2e-8;

/// The share of the other arcs that a thinned instance keeps.
constexpr double kKeptShare = 1.0 / 3;

/// One salesman visits all stops in a random order. Under limits they are dealt out evenly.
std::vector<Path> probe_paths(const Instance& instance, base::Random& random) {
  const Problem& problem = instance.problem;
  std::vector<Node> stops = problem.inner_nodes(instance.costs.size());
  random.shuffle(stops);
  const int k = problem.fewest
                    ? reference::countable_paths(problem, static_cast<int>(stops.size())).least
                    : problem.k;
  std::vector<Path> paths(k);
  for (std::size_t i = 0; i < stops.size(); ++i) {
    paths[problem.limits.any() ? i % paths.size() : 0].push_back(stops[i]);
  }
  for (int i = 0; i < k; ++i) {
    paths[i].insert(paths[i].begin(), problem.source(i));
    paths[i].push_back(problem.sink(i));
    std::erase(paths[i], kAnyNode);
  }
  return paths;
}

/// Moves each of the instance's limits to where the paths just keep it.
void fit_limits_to(const std::vector<Path>& paths, Instance& instance) {
  Problem& problem = instance.problem;
  PathLimits tight{kMaxNodes, 0, 0, 0};
  for (const Path& path : paths) {
    const auto stops = static_cast<int>(problem.stops_of(path).size());
    tight.min_stops = std::min(tight.min_stops, stops);
    tight.max_stops = std::max(tight.max_stops, std::optional(stops));
    tight.max_length = std::max(tight.max_length, model::length_of(instance.costs, problem, path));
    tight.max_travel = std::max(tight.max_travel, model::length_of(instance.costs, path));
  }
  PathLimits& limits = problem.limits;
  limits = {limits.min_stops > 0 ? tight.min_stops : 0,
            limits.max_stops ? tight.max_stops : std::nullopt,
            limits.max_length ? tight.max_length : std::nullopt,
            limits.max_travel ? tight.max_travel : std::nullopt};
}

Instance thinned_around(const Instance& instance, const std::vector<Path>& paths,
                        base::Random& random) {
  const int size = instance.costs.size();
  // So that no shortest path passes the limit on costs.
  const Cost dearest =
      std::min(instance.costs.max_cost(), (kMaxCost - dearest_service(instance.problem)) / size);
  Instance thinned = Instance::of(CostMatrix(size), instance.problem);
  const auto keep = [&](Node from, Node to) {
    thinned.costs.set(from, to, std::min(instance.costs(from, to), dearest));
  };
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      thinned.costs.set(from, to, kMissing);
      if (from == to || random.chance(kKeptShare)) {
        keep(from, to);
      }
    }
  }
  for (const Path& path : paths) {
    for (std::size_t place = 1; place < path.size(); ++place) {
      keep(path[place - 1], path[place]);
    }
  }
  fit_limits_to(paths, thinned);
  return thinned;
}

Instance without_arcs_at(Instance instance, Node node) {
  for (Node other = 0; other < instance.costs.size(); ++other) {
    if (other != node) {
      instance.costs.set(node, other, kMissing);
      instance.costs.set(other, node, kMissing);
    }
  }
  return instance;
}

SolveRun probe(const Instance& instance, const std::vector<Path>& paths, SolveRequest request) {
  SolveRun run;
  Catalog catalog;
  // It states no costs, as solve() must work those out.
  const auto answer = [&](const Task& task, const SolverOptions& /*options*/) {
    run.probed_costs = task.costs;
    run.probed_as_metric = task.metric;
    return Solution{.paths = paths, .optimal = true, .guarantee = SolveRuns::kProbeGuarantee};
  };
  catalog.add(Solver{.name = request.solver = "probe", .solve = answer, .takes_limits = true});
  const auto end_with = [&](SolveRun::End end, const Error& error) {
    run.end = end;
    run.message = error.what();
  };
  try {
    run.solution = solve(instance, request, catalog);
  } catch (const InputError& error) {
    end_with(SolveRun::End::kRefused, error);
  } catch (const Infeasible& error) {
    end_with(SolveRun::End::kInfeasible, error);
  } catch (const Error& error) {
    end_with(SolveRun::End::kOtherError, error);
  }
  return run;
}

}  // namespace

std::optional<SolveRuns> run_solve_on_variants(const Instance& instance, double budget,
                                               bool lp_bound) {
  const Problem& problem = instance.problem;
  const double size = instance.costs.size() + problem.k;
  if (kSecondsToProbe + kSecondsATriple * size * size * size > budget) {
    return std::nullopt;
  }
  base::Random random(static_cast<std::uint64_t>(instance.costs.max_cost()));
  SolveRuns runs{.paths = probe_paths(instance, random)};
  runs.thinned = thinned_around(instance, runs.paths, random);
  runs.kept = probe(runs.thinned, runs.paths, {.metric = MetricPolicy::kKeep});
  runs.closed = probe(runs.thinned, runs.paths, {.metric = MetricPolicy::kClose});
  runs.required = probe(runs.thinned, runs.paths, {.metric = MetricPolicy::kRequire});
  runs.original = probe(Instance::of(instance.costs, problem), runs.paths, {.lp_bound = lp_bound});

  // With both ends free, the node could have a path of its own.
  const std::vector<Node> inner = problem.inner_nodes(instance.costs.size());
  if (!inner.empty() && !(problem.from.empty() && problem.to.empty())) {
    runs.cut_off_node = random.pick(inner);
    runs.cut_off = probe(without_arcs_at(runs.thinned, *runs.cut_off_node), runs.paths, {});
  }
  return runs;
}

}  // namespace katspp::checks
