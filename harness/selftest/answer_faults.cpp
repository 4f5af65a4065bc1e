#include <algorithm>
#include <span>

#include "harness/selftest/faults.hpp"
#include "lib/base/random.hpp"

namespace katspp::selftest {
namespace {

constexpr int kScrambles = 200;

Path& fullest_path(Trial& trial) {
  return *std::ranges::max_element(trial.solution->paths, {}, &Path::size);
}

/// Changes the paths and keeps their stated costs true.
template <void (*change)(Trial&)>
bool with_true_costs(Trial& trial) {
  change(trial);
  trial.restate_costs();
  return true;
}

void drop_node(Trial& trial) {
  Path& path = fullest_path(trial);
  path.erase(path.begin() + 1);
}

void repeat_node(Trial& trial) {
  Path& path = fullest_path(trial);
  path.insert(path.end() - 1, Node{path[1]});
}

void pass_through_sink(Trial& trial) {
  Path& path = fullest_path(trial);
  path.insert(path.begin() + 1, Node{path.back()});
}

void swap_ends(Trial& trial) {
  std::swap(fullest_path(trial).front(), fullest_path(trial).back());
}

void cross_pairs(Trial& trial) {
  std::swap(trial.solution->paths[0].back(), trial.solution->paths[1].back());
}

void add_idle_path(Trial& trial) {
  trial.solution->paths.push_back({trial.instance.problem.from[0], trial.instance.problem.to[0]});
}

void merge_paths(Trial& trial) {
  std::vector<Path>& paths = trial.solution->paths;
  paths[0].insert(paths[0].end() - 1, paths[1].begin() + 1, paths[1].end() - 1);
  paths.pop_back();
}

bool invent_node(Trial& trial) {
  fullest_path(trial)[1] = trial.instance.costs.size();
  return true;
}

bool use_missing_arc(Trial& trial) {
  const Path& path = fullest_path(trial);
  trial.instance.costs.set(path[0], path[1], kMissing);
  trial.reference = reference::find_reference(trial.instance, false, 0);
  return true;
}

bool understate_cost(Trial& trial) {
  --trial.solution->cost;
  return true;
}

bool shift_path_costs(Trial& trial) {
  --trial.solution->path_costs[0];
  ++trial.solution->path_costs[1];
  return true;
}

bool overstate_bound(Trial& trial) {
  trial.solution->lower_bound = trial.reference.upper.value() + 1;
  return true;
}

bool claim_optimal(Trial& trial) {
  trial.solution->optimal = true;
  return trial.solution->cost > trial.reference.upper;
}

bool understate_guarantee(Trial& trial) {
  trial.solution->guarantee = trial.solution->guarantee.value_or(3) - 1;
  return true;
}

bool claim_factor_one(Trial& trial) {
  trial.claimed_factor = 1;
  return trial.solution->cost > trial.reference.upper;
}

bool give_up(Trial& trial) {
  trial.solution.reset();
  return true;
}

/// With one arc missing a heuristic may give up, but not one that claims a factor.
bool give_up_despite_factor(Trial& trial) {
  const Path& path = fullest_path(trial);
  trial.instance.costs.set(path[1], path[0], kMissing);
  trial.claimed_factor = 2;
  return give_up(trial);
}

bool stop_unasked(Trial& trial) {
  trial.solution->optimal = false;
  trial.solution->cut_short = true;
  return true;
}

bool claim_infeasible(Trial& trial) {
  trial.claims_infeasible = true;
  return give_up(trial);
}

}  // namespace

bool scramble_paths(Trial& trial) {
  const CostMatrix& costs = trial.instance.costs;
  const Cost before = trial.solution->cost;
  base::Random random(1);
  for (Path& path : trial.solution->paths) {
    Path other = path;
    std::span<Node> inner(other.begin() + 1, other.end() - 1);
    for (int attempt = 0; attempt < kScrambles; ++attempt) {
      random.shuffle(inner);
      if (path_cost(costs, other) > path_cost(costs, path)) {
        path = other;
      }
    }
  }
  trial.restate_costs();
  return trial.solution->cost > before;
}

std::vector<InjectedFault> answer_faults() {
  using enum Setting;
  return {
      {"a dropped node", "coverage", kBicriteria, with_true_costs<drop_node>},
      {"a repeated node", "coverage", kBicriteria, with_true_costs<repeat_node>},
      {"a path through the sink", "coverage", kBicriteria, with_true_costs<pass_through_sink>},
      {"a node that does not exist", "coverage", kBicriteria, invent_node},
      {"swapped ends", "endpoints", kBicriteria, with_true_costs<swap_ends>},
      {"crossed pairs", "endpoints", kTreeDoubling, with_true_costs<cross_pairs>},
      {"a path too many", "path-count", kBicriteria, with_true_costs<add_idle_path>},
      {"a path too few", "path-count", kBicriteria, with_true_costs<merge_paths>},
      {"a path over a missing arc", "arcs", kNonMetric, use_missing_arc},
      {"an understated cost", "cost", kBicriteria, understate_cost},
      {"cost moved between paths", "cost", kBicriteria, shift_path_costs},
      {"an overstated bound", "lower-bound", kBicriteria, overstate_bound},
      {"a false claim to be optimal", "optimal", kBicriteria, claim_optimal},
      {"an exact solver that is not", "optimal", kExact, scramble_paths},
      {"an understated guarantee", "guarantee", kBicriteria, understate_guarantee},
      {"a guarantee without a metric", "guarantee", kNonMetric, understate_guarantee},
      {"a cost above L·OPT", "theorem", kGap, scramble_paths},
      {"a suite's false factor", "claimed-factor", kBicriteria, claim_factor_one},
      {"a solver that gives up", "feasibility", kBicriteria, give_up},
      {"a solver with a factor that gives up", "feasibility", kNonMetric, give_up_despite_factor},
      {"an exact solver that stops unasked", "optimal", kExact, stop_unasked},
      {"a false claim of infeasibility", "feasibility", kExact, claim_infeasible},
  };
}

}  // namespace katspp::selftest
