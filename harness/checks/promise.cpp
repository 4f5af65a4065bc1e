#include "harness/checks/promise.hpp"

#include <algorithm>
#include <cmath>

#include "harness/checks/finding.hpp"
#include "lib/model/path_faults.hpp"
#include "lib/solvers/paper/makespan/oracles.hpp"

namespace katspp::checks {
namespace {

std::int64_t iterations_for(const Problem& problem, int inner_count, std::int64_t b) {
  const int guards =
      (problem.from.size() > 1 ? problem.k : 0) + (problem.to.size() > 1 ? problem.k : 0);
  return (b + 1) * floor_log2(inner_count + guards + 2);
}

void promise_makespan_cover(Promise& promise, const JobEvidence& evidence, int inner_count) {
  const SolverOptions& options = evidence.options;
  const int k = evidence.instance.problem.k;
  promise.most_oracle_calls = static_cast<int>(k * std::log(std::max(inner_count, 1))) + 1;
  promise.most_paths = std::max(k, promise.most_oracle_calls);
  if (options.oracle == Oracle::kExact ||
      (options.oracle == Oracle::kAuto && inner_count <= paper::kMostExactOracleNodes)) {
    promise.factor =
        promise.theorem == PaperTheorem::kOrienteeringCover && options.free_end ? 2 : 1;
  }
}

}  // namespace

Promise promise_of(const JobEvidence& evidence) {
  const Problem& problem = evidence.instance.problem;
  const auto inner = static_cast<int>(problem.inner_nodes(evidence.instance.costs.size()).size());
  const int b = std::max(evidence.options.b.value_or(problem.k + 1), 1);
  const SolverPromise& declared = evidence.declared;
  Promise promise{.theorem = declared.theorem, .exact = declared.exact, .most_paths = problem.k};
  switch (promise.theorem) {
    case PaperTheorem::kBicriteria:
      promise.most_paths += problem.k / b;
      promise.iterations = iterations_for(problem, inner, b);
      promise.factor = promise.iterations * (problem.objective == Objective::kSum ? 1 : problem.k);
      break;
    case PaperTheorem::kTwoPair:
      promise.iterations = iterations_for(problem, inner, 3);
      promise.factor = promise.iterations + 1;
      break;
    case PaperTheorem::kTreeDoubling:
      promise.factor = 3;
      break;
    case PaperTheorem::kRootedCycles:
      promise.factor = floor_log2(std::max(inner, 1)) + 1;
      break;
    case PaperTheorem::kOrienteeringCover:
    case PaperTheorem::kStrollCover:
      promise_makespan_cover(promise, evidence, inner);
      break;
    case PaperTheorem::kNone:
      promise.most_paths += declared.exact ? 0 : problem.k / b;
      break;
  }
  if (declared.extra_paths) {
    const Task task{evidence.instance.costs, problem, evidence.metric};
    promise.most_paths = model::most_paths(problem, declared.extra_paths(task, evidence.options));
  }
  if (!evidence.metric) {
    promise.factor.reset();
  }
  return promise;
}

}  // namespace katspp::checks
