// The invariants that hold after each iteration of Algorithm 1.
#include <algorithm>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

using Invariant = reference::Fault (*)(const Job&, const IterationState& before,
                                       const IterationState& step);

Outcome after_each_iteration(const Job& job, Invariant invariant) {
  if (!job.states || job.states->steps.size() < 2) {
    return std::nullopt;
  }
  const std::vector<IterationState>& steps = job.states->steps;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    if (const reference::Fault fault = invariant(job, steps[i - 1], steps[i])) {
      return failed("iteration {}: {}", steps[i - 1].done + 1, *fault);
    }
  }
  return passed();
}

std::int64_t label_in(const IterationState& step, Node node) {
  return step.iteration != nullptr ? step.iteration->labels[node] : 0;
}

/// Whether a cover, however wrong, goes from one of its nodes straight to another.
bool cover_has_arc(const bounds::Cover& cover, Node from, Node to) {
  const std::vector<int>& columns = cover.assignment.columns;
  const auto row = std::ranges::lower_bound(cover.nodes, from) - cover.nodes.begin();
  if (row >= std::ssize(cover.nodes) || row >= std::ssize(columns) || cover.nodes[row] != from) {
    return false;
  }
  return columns[row] >= 0 && columns[row] < std::ssize(cover.nodes) &&
         cover.nodes[columns[row]] == to;
}

reference::Fault circulation_fault(const Job& job, const IterationState& before,
                                   const IterationState& step) {
  const paper::Flow& circulation = step.iteration->circulation;
  const Degrees degrees(circulation, job.reduction->size());
  if (degrees.in != degrees.out) {
    return "H is not conserved";
  }
  const bool cover_is_sound = !job.covers[&before - job.states->steps.data()].degrees;
  for (const paper::FlowArc& arc : circulation) {
    const std::int64_t held =
        (before.iteration != nullptr ? amount_on(before.iteration->flow, arc.from, arc.to) : 0) +
        (cover_is_sound && cover_has_arc(step.iteration->cover, arc.from, arc.to) ? 1 : 0);
    if (arc.amount > held) {
      return fmt::format("H takes {} units from the arc {}→{}, where F + F' has {}", arc.amount,
                         arc.from, arc.to, held);
    }
  }
  return std::nullopt;
}

reference::Fault representative_fault(const Job& job, const IterationState& before,
                                      const IterationState& step) {
  const int size = job.reduction->size();
  const Degrees degrees(step.iteration->circulation, size);
  const auto raised = [&](Node node) { return label_in(before, node) + degrees.out[node]; };
  std::vector<Node> kept(size, kAnyNode);
  for (const Node node : step.iteration->representatives) {
    if (step.component[node] == kAnyNode || kept[step.component[node]] != kAnyNode) {
      return fmt::format("reduced node {} is kept, but for no component of its own", node);
    }
    kept[step.component[node]] = node;
  }
  for (Node node = 0; node < job.reduction->source(); ++node) {
    const Node chosen = step.component[node] == kAnyNode ? node : kept[step.component[node]];
    if (chosen == kAnyNode) {
      return fmt::format("the component of reduced node {} keeps no node", node);
    }
    if (raised(node) < raised(chosen)) {
      return fmt::format("reduced node {} is kept with l + H(out) = {}, though {} has {}", chosen,
                         raised(chosen), node, raised(node));
    }
    if (node == chosen && label_in(step, node) != raised(node)) {
      return fmt::format("reduced node {} has the label {}, not {}", node, label_in(step, node),
                         raised(node));
    }
  }
  return std::nullopt;
}

reference::Fault label_fault(const Job& job, const IterationState& /*before*/,
                             const IterationState& step) {
  for (Node node = 0; node < job.reduction->source(); ++node) {
    if (step.stands_for[node] > 0 && label_in(step, node) > floor_log2(step.stands_for[node])) {
      return fmt::format("reduced node {} has the label {}, but stands for only {} nodes", node,
                         label_in(step, node), step.stands_for[node]);
    }
  }
  return std::nullopt;
}

reference::Fault cycle_fault(const Job& job, const IterationState& /*before*/,
                             const IterationState& step) {
  return has_cycle(step.iteration->flow, job.reduction->size()) ? reference::Fault("F has a cycle")
                                                                : std::nullopt;
}

reference::Fault flow_fault(const Job& job, const IterationState& /*before*/,
                            const IterationState& step) {
  return degree_fault(
      *job.reduction, step.iteration->flow, job.problem.k * step.done,
      [&](Node node) { return step.stands_for[node] > 0 ? step.done - label_in(step, node) : 0; });
}

reference::Fault flow_cost_fault(const Job& job, const IterationState& /*before*/,
                                 const IterationState& step) {
  if (step.flow_cost + step.set_aside_cost > step.covers_cost) {
    return fmt::format("F and C cost {}, but the covers only {}",
                       job.text(step.flow_cost + step.set_aside_cost), job.text(step.covers_cost));
  }
  return std::nullopt;
}

reference::Fault shortcut_fault(const Job& job, const IterationState& before,
                                const IterationState& step) {
  const base::Int128 uncut = before.flow_cost + (step.covers_cost - before.covers_cost) -
                             (step.set_aside_cost - before.set_aside_cost);
  if (step.flow_cost > uncut) {
    return fmt::format("shortcuts raise the cost of F from {} to {}", job.text(uncut),
                       job.text(step.flow_cost));
  }
  return std::nullopt;
}

}  // namespace

Outcome check_iterations(const Job& job) {
  if (!job.states) {
    return std::nullopt;
  }
  if (job.states->malformed) {
    return finding_of(job.states->malformed);
  }
  for (const IterationState& step : job.states->steps) {
    if (step.iteration != nullptr && step.iteration->repeats > 1 &&
        !step.iteration->circulation.empty()) {
      return failed("an iteration that closes a cycle is repeated");
    }
  }
  const std::int64_t done = job.states->steps.back().done;
  if (done > job.promise.iterations || (done < job.promise.iterations && job.solution != nullptr)) {
    return failed("there are {} iterations, but L is {}", done, job.promise.iterations);
  }
  return passed();
}

Outcome check_circulation(const Job& job) {
  return after_each_iteration(job, circulation_fault);
}

Outcome check_representatives(const Job& job) {
  return after_each_iteration(job, representative_fault);
}

Outcome check_labels(const Job& job) {
  return after_each_iteration(job, label_fault);
}

Outcome check_acyclic(const Job& job) {
  return after_each_iteration(job, cycle_fault);
}

Outcome check_flow(const Job& job) {
  return after_each_iteration(job, flow_fault);
}

Outcome check_flow_cost(const Job& job) {
  return job.metric ? after_each_iteration(job, flow_cost_fault) : std::nullopt;
}

Outcome check_shortcuts(const Job& job) {
  Outcome outcome = job.metric ? after_each_iteration(job, shortcut_fault) : std::nullopt;
  if (!outcome || outcome->verdict == Verdict::kFail || job.solution == nullptr) {
    return outcome;
  }
  const base::Int128 before = job.states->steps.back().flow_cost;
  const base::Int128 after = cost_of(*job.reduction, job.trace->bicriteria.levelled);
  if (after > before) {
    return failed("levelling raises the cost of F from {} to {}", job.text(before),
                  job.text(after));
  }
  return outcome;
}

}  // namespace katspp::checks
