#include <algorithm>
#include <utility>

#include "harness/selftest/faults.hpp"

namespace katspp::selftest {
namespace {

/// Changes the first iteration, if it closes a cycle.
template <void (*change)(paper::Iteration&)>
bool in_first_iteration(Trial& trial) {
  paper::Iteration& first = trial.trace.bicriteria.iterations.front();
  if (first.circulation.empty()) {
    return false;
  }
  change(first);
  return true;
}

void leave_cycle_in_flow(paper::Iteration& iteration) {
  paper::add_flow(iteration.flow, iteration.circulation);
}

void lose_flow_arc(paper::Iteration& iteration) {
  iteration.flow.pop_back();
}

void lose_circulation_arc(paper::Iteration& iteration) {
  iteration.circulation.pop_back();
}

void double_circulation(paper::Iteration& iteration) {
  paper::add_flow(iteration.circulation, paper::Flow(iteration.circulation));
}

void inflate_label(paper::Iteration& iteration) {
  iteration.labels[iteration.representatives.front()] += 4;
}

void lose_representative(paper::Iteration& iteration) {
  iteration.representatives.pop_back();
}

void name_unknown_node(paper::Iteration& iteration) {
  iteration.flow.back().to = kMaxNodes;
}

void make_dear_shortcut(paper::Iteration& iteration) {
  paper::add_flow(iteration.flow,
                  {{iteration.circulation[0].from, iteration.circulation[0].to, 1}});
}

/// Keeps the successor in H of a representative instead, where its l + H(out) is higher.
bool keep_wrong_node(Trial& trial) {
  std::vector<paper::Iteration>& iterations = trial.trace.bicriteria.iterations;
  for (std::size_t i = 1; i < iterations.size(); ++i) {
    std::vector<int> raised = iterations[i - 1].labels;
    for (const paper::FlowArc& arc : iterations[i].circulation) {
      raised[arc.from] += static_cast<int>(arc.amount);
    }
    for (const paper::FlowArc& arc : iterations[i].circulation) {
      const auto kept = std::ranges::find(iterations[i].representatives, arc.from);
      if (kept != iterations[i].representatives.end() && raised[arc.to] > raised[arc.from]) {
        *kept = arc.to;
        iterations[i].labels[arc.to] = raised[arc.to];
        return true;
      }
    }
  }
  return false;
}

bool skip_iteration(Trial& trial) {
  return --trial.trace.bicriteria.iterations.back().repeats > 0;
}

bool cover_discarded_nodes(Trial& trial) {
  std::vector<paper::Iteration>& iterations = trial.trace.bicriteria.iterations;
  iterations.back().cover = iterations.front().cover;
  return iterations.size() > 1;
}

bool skip_levelling(Trial& trial) {
  paper::BicriteriaTrace& trace = trial.trace.bicriteria;
  const paper::Flow& unlevelled = trace.iterations.back().flow;
  return std::exchange(trace.levelled, unlevelled) != unlevelled;
}

bool lose_rounded_arc(Trial& trial) {
  paper::Flow& rounded = trial.trace.bicriteria.rounded;
  rounded.erase(rounded.begin());
  return true;
}

bool round_outside_flow(Trial& trial) {
  paper::BicriteriaTrace& trace = trial.trace.bicriteria;
  std::erase_if(trace.levelled, [&](const paper::FlowArc& arc) {
    return arc.from == trace.rounded.front().from && arc.to == trace.rounded.front().to;
  });
  return true;
}

bool hang_node_elsewhere(Trial& trial) {
  const CostMatrix& costs = trial.instance.costs;
  const Node node = trial.instance.problem.inner_nodes(costs.size()).front();
  const Node root = trial.instance.problem.from[0];
  return costs(std::exchange(trial.trace.forest[node], root), node) < costs(root, node);
}

bool close_cycle_in_forest(Trial& trial) {
  const std::vector<Node> inner = trial.instance.problem.inner_nodes(trial.instance.costs.size());
  trial.trace.forest[inner[0]] = inner[1];
  trial.trace.forest[inner[1]] = inner[0];
  return true;
}

bool repeat_round(Trial& trial) {
  trial.trace.rounds.push_back(bounds::Cover(trial.trace.rounds.back()));
  return true;
}

bool stop_search_early(Trial& trial) {
  --trial.trace.search->failed_budget;
  return true;
}

bool abandon_attempt(Trial& trial) {
  return !std::exchange(trial.trace.search->failed_visits, {}).empty();
}

bool shorten_stroll(Trial& trial) {
  std::vector<Path>& paths = trial.solution->paths;
  paths[1].insert(paths[1].begin() + 1, paths[0][1]);
  paths[0].erase(paths[0].begin() + 1);
  trial.restate_costs();
  return true;
}

}  // namespace

std::vector<InjectedFault> trace_faults() {
  using enum Setting;
  return {
      {"a skipped iteration", "iterations", kBicriteria, skip_iteration},
      {"an unknown node in F", "iterations", kBicriteria, in_first_iteration<name_unknown_node>},
      {"a cover of discarded nodes", "cover-degrees", kBicriteria, cover_discarded_nodes},
      {"an arc lost from H", "circulation", kBicriteria, in_first_iteration<lose_circulation_arc>},
      {"a wrong representative", "representatives", kBicriteria, keep_wrong_node},
      {"no representative", "representatives", kBicriteria,
       in_first_iteration<lose_representative>},
      {"an inflated label", "labels", kBicriteria, in_first_iteration<inflate_label>},
      {"a cycle left in F", "acyclic", kBicriteria, in_first_iteration<leave_cycle_in_flow>},
      {"an arc lost from F", "flow", kBicriteria, in_first_iteration<lose_flow_arc>},
      {"H set aside twice", "flow-cost", kBicriteria, in_first_iteration<double_circulation>},
      {"a shortcut that costs more", "shortcuts", kBicriteria,
       in_first_iteration<make_dear_shortcut>},
      {"Lemma 2.7 left out", "levelling", kBicriteria, skip_levelling},
      {"an arc lost from P", "rounding", kBicriteria, lose_rounded_arc},
      {"an arc of P outside F", "rounding", kBicriteria, round_outside_flow},
      {"grafting out of order", "grafting", kGap, scramble_paths},
      {"a dear splice", "splice", kPackable, scramble_paths},
      {"a forest that is not the cheapest", "forest", kTreeDoubling, hang_node_elsewhere},
      {"a cycle in the forest", "forest", kTreeDoubling, close_cycle_in_forest},
      {"a round that halves nothing", "rounds", kRootedCycles, repeat_round},
      {"a search that stops early", "budget-search", kOrienteering, stop_search_early},
      {"an attempt given up too soon", "budget-search", kOrienteering, abandon_attempt},
      {"a stroll that takes too few", "strolls", kStrolls, shorten_stroll},
  };
}

}  // namespace katspp::selftest
