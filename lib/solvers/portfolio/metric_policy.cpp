#include "lib/solvers/portfolio/metric_policy.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "katspp/options.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/metric/closure.hpp"
#include "lib/metric/triangle_test.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::portfolio {
namespace {

metric::TriangleTest whole_triangle_test(const CostMatrix& costs, int threads,
                                         const std::atomic<bool>* stop) {
  const metric::TriangleTest test =
      metric::test_triangles(costs, threads, base::Deadline(std::nullopt, stop));
  if (!test.finished) {
    throw Unfinished("stopped before the triangle inequality was tested");
  }
  return test;
}

}  // namespace

PreparedCosts prepare_costs(const Instance& instance, MetricPolicy policy, int threads,
                            const base::Deadline& deadline, const NoticeSink& notice,
                            const std::atomic<bool>* stop) {
  if (policy == MetricPolicy::kTrust) {
    return {};
  }
  if (policy == MetricPolicy::kClose) {
    return {.closure = metric::closure_until(stop, instance.costs, threads)};
  }
  const bool required = policy == MetricPolicy::kRequire;
  const metric::TriangleTest test = required
                                        ? whole_triangle_test(instance.costs, threads, stop)
                                        : metric::test_triangles(instance.costs, threads, deadline);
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

bool apply_metric_policy(Instance& instance, MetricPolicy policy, int threads,
                         const std::atomic<bool>* stop) {
  if (policy != MetricPolicy::kClose) {
    return prepare_costs(instance, policy, threads, {}, {}, stop).metric;
  }
  if (whole_triangle_test(instance.costs, threads, stop).violation) {
    instance.costs = metric::closure_until(stop, std::move(instance.costs), threads);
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

namespace katspp {

void impose_metric(MetricPolicy policy, Instance& instance, int threads,
                   const std::atomic<bool>* stop) {
  model::require_routing_instance(instance);
  if (policy != MetricPolicy::kKeep) {
    portfolio::apply_metric_policy(instance, policy, threads, stop);
  }
}

}  // namespace katspp
