#include "lib/solve/metric_policy.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/metric/triangle_test.hpp"
#include "lib/text/utf8.hpp"

namespace katspp {

PreparedCosts prepare_costs(const Instance& instance, MetricPolicy policy, int threads,
                            const Deadline& deadline, const NoticeSink& notice) {
  if (policy == MetricPolicy::kTrust) {
    return {};
  }
  if (policy == MetricPolicy::kClose) {
    return {.closure = metric_closure(instance.costs, threads)};
  }
  const bool required = policy == MetricPolicy::kRequire;
  const TriangleTest test =
      test_triangles(instance.costs, threads, required ? Deadline() : deadline);
  if (test.finished && !test.violation) {
    return {};
  }
  const std::string finding =
      test.violation
          ? "the costs are not a metric: " + describe_violation(instance, *test.violation)
          : "there was no time to finish the test of the triangle inequality";
  if (required) {
    throw InputError(finding + "; --metric close solves on shortest paths instead");
  }
  if (notice) {
    notice(fmt::format("{}, so there is no guarantee; {}", finding,
                       test.violation ? "--metric close lets a path pass a node again"
                                      : "--metric trust skips the test"));
  }
  return {.metric = false, .cut_short = !test.finished};
}

std::string describe_violation(const Instance& instance, const Violation& violation) {
  const CostMatrix& costs = instance.costs;
  const Cost direct = costs(violation.from, violation.to);
  const Cost detour = costs(violation.from, violation.via) + costs(violation.via, violation.to);
  return fmt::format(
      "from {} to {} {}, but by way of {} it costs {}", excerpt(instance.nodes[violation.from]),
      excerpt(instance.nodes[violation.to]),
      direct == kMissing ? "there is no arc" : "costs " + format_cost(direct, instance.decimals),
      excerpt(instance.nodes[violation.via]), format_cost(detour, instance.decimals));
}

}  // namespace katspp
