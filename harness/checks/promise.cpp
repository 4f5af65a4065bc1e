#include "harness/checks/promise.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/checks/finding.hpp"
#include "lib/solvers/makespan/oracles.hpp"

namespace katspp::checks {
namespace {

Method method_named(std::string_view solver) {
  constexpr auto kMethods = std::to_array<std::pair<std::string_view, Method>>({
      {"bicriteria", Method::kBicriteria},
      {"two-pair", Method::kTwoPair},
      {"tree-doubling", Method::kTreeDoubling},
      {"rooted-cycles", Method::kRootedCycles},
      {"orienteering-cover", Method::kOrienteeringCover},
      {"stroll-cover", Method::kStrollCover},
      {"exact-dp", Method::kExact},
      {"branch-cut", Method::kExact},
  });
  for (const auto& [name, method] : kMethods) {
    if (name == solver) {
      return method;
    }
  }
  return Method::kOther;
}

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
      (options.oracle == Oracle::kAuto && inner_count <= kMostExactOracleNodes)) {
    promise.factor = promise.method == Method::kOrienteeringCover && options.free_end ? 2 : 1;
  }
}

}  // namespace

Promise promise_of(const JobEvidence& evidence) {
  const Problem& problem = evidence.instance.problem;
  const auto inner = static_cast<int>(problem.inner_nodes(evidence.instance.costs.size()).size());
  const int b = std::max(evidence.options.b.value_or(problem.k + 1), 1);
  Promise promise{.method = method_named(evidence.solver), .most_paths = problem.k};
  switch (promise.method) {
    case Method::kBicriteria:
      promise.most_paths += problem.k / b;
      promise.iterations = iterations_for(problem, inner, b);
      promise.factor = promise.iterations * (problem.objective == Objective::kSum ? 1 : problem.k);
      break;
    case Method::kTwoPair:
      promise.iterations = iterations_for(problem, inner, 3);
      promise.factor = promise.iterations + 1;
      break;
    case Method::kTreeDoubling:
      promise.factor = 3;
      break;
    case Method::kRootedCycles:
      promise.factor = floor_log2(std::max(inner, 1)) + 1;
      break;
    case Method::kOrienteeringCover:
    case Method::kStrollCover:
      promise_makespan_cover(promise, evidence, inner);
      break;
    case Method::kExact:
      break;
    case Method::kOther:
      promise.most_paths += problem.k / b;
      break;
  }
  if (!evidence.metric) {
    promise.factor.reset();
  }
  return promise;
}

}  // namespace katspp::checks
