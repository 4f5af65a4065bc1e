#include "lib/solvers/portfolio/metric_policy.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/metric/triangle_test.hpp"

namespace katspp::portfolio {

PreparedCosts prepare_costs(const Instance& instance, MetricPolicy policy, int threads,
                            const base::Deadline& deadline, const NoticeSink& notice) {
  if (policy == MetricPolicy::kTrust) {
    return {};
  }
  if (policy == MetricPolicy::kClose) {
    return {.closure = metric_closure(instance.costs, threads)};
  }
  const bool required = policy == MetricPolicy::kRequire;
  const metric::TriangleTest test =
      metric::test_triangles(instance.costs, threads, required ? base::Deadline() : deadline);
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

bool apply_metric_policy(Instance& instance, MetricPolicy policy, int threads) {
  if (policy != MetricPolicy::kClose) {
    return prepare_costs(instance, policy, threads).metric;
  }
  if (find_violation(instance.costs, threads)) {
    instance.costs = metric_closure(std::move(instance.costs), threads);
    // Closing lowers costs, so what was known of the optimum is left only as an upper bound.
    const Known& known = instance.known;
    instance.known = {.upper = known.optimum ? known.optimum : known.upper};
  }
  return true;
}

std::string describe_violation(const Instance& instance, const Violation& violation) {
  const CostMatrix& costs = instance.costs;
  const Cost direct = costs(violation.from, violation.to);
  const Cost detour = costs(violation.from, violation.via) + costs(violation.via, violation.to);
  return fmt::format(
      "from {} to {} {}, but by way of {} it costs {}",
      text::excerpt(instance.nodes[violation.from]), text::excerpt(instance.nodes[violation.to]),
      direct == kMissing ? "there is no arc" : "costs " + format_cost(direct, instance.decimals),
      text::excerpt(instance.nodes[violation.via]), format_cost(detour, instance.decimals));
}

}  // namespace katspp::portfolio
