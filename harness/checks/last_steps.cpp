// Steps 20 to 26 of Algorithm 1.
#include <algorithm>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// The state after the main loop of a run that ended with a solution, or null.
const IterationState* final_step(const Job& job) {
  const bool finished = job.solution != nullptr && job.states && job.states->steps.size() > 1;
  return finished ? &job.states->steps.back() : nullptr;
}

std::int64_t rounded_path_count(const Job& job) {
  std::int64_t count = 0;
  for (const paper::FlowArc& arc : job.trace->bicriteria.rounded) {
    count += arc.from == job.reduction->source() ? arc.amount : 0;
  }
  return count;
}

}  // namespace

Outcome check_levelling(const Job& job) {
  const IterationState* last = final_step(job);
  if (last == nullptr) {
    return std::nullopt;
  }
  int gamma = 0;
  for (Node node = 0; node < job.reduction->source(); ++node) {
    gamma = std::max(gamma, last->stands_for[node] > 0 ? last->iteration->labels[node] : 0);
  }
  const paper::Flow& levelled = job.trace->bicriteria.levelled;
  if (has_cycle(levelled, job.reduction->size())) {
    return failed("the levelled flow has a cycle");
  }
  return finding_of(
      degree_fault(*job.reduction, levelled, job.problem.k * last->done,
                   [&](Node node) { return last->stands_for[node] > 0 ? last->done - gamma : 0; }));
}

Outcome check_rounding(const Job& job) {
  const IterationState* last = final_step(job);
  if (last == nullptr) {
    return std::nullopt;
  }
  const paper::BicriteriaTrace& trace = job.trace->bicriteria;
  for (const paper::FlowArc& arc : trace.rounded) {
    if (arc.amount > amount_on(trace.levelled, arc.from, arc.to)) {
      return failed("P exceeds F on the arc {}→{}", arc.from, arc.to);
    }
  }
  const std::int64_t count = rounded_path_count(job);
  if (count < job.problem.k || count > job.promise.most_rounded_paths) {
    return failed("P has {} paths, outside {} to {}", count, job.problem.k,
                  job.promise.most_rounded_paths);
  }
  return finding_of(degree_fault(*job.reduction, trace.rounded, count,
                                 [&](Node node) { return last->stands_for[node] > 0 ? 1 : 0; }));
}

Outcome check_grafting(const Job& job) {
  const IterationState* last = final_step(job);
  if (last == nullptr) {
    return std::nullopt;
  }
  const paper::BicriteriaTrace& trace = job.trace->bicriteria;
  const std::vector<Path>& paths =
      job.promise.theorem == PaperTheorem::kBicriteria ? job.solution->paths : trace.paths;
  if (std::ssize(paths) != rounded_path_count(job)) {
    return failed("the {} paths of P became {}", rounded_path_count(job), paths.size());
  }
  if (!job.metric) {
    return passed();
  }
  const Cost sum = model::value_of(job.instance.costs, Problem(), paths).value_or(kMissing);
  const base::Int128 parts = cost_of(*job.reduction, trace.rounded) + last->set_aside_cost;
  if (sum > parts || parts > last->covers_cost) {
    return failed("the paths ({}), P and C ({}) and the covers ({}) do not cost in rising order",
                  job.text(sum), job.text(parts), job.text(last->covers_cost));
  }
  return passed();
}

}  // namespace katspp::checks
