#include "harness/suite/build_instance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "lib/io/problem_request.hpp"
#include "lib/model/numbers.hpp"

namespace katspp {
namespace {

std::optional<std::string> setting(const InstanceSpec& spec, std::string_view key) {
  const auto found = spec.parameters.find(key);
  return found == spec.parameters.end() ? std::nullopt : std::optional(found->second);
}

ProblemRequest requested_problem(const InstanceSpec& spec) {
  ProblemRequest request{
      .from = setting(spec, "from"), .to = setting(spec, "to"), .pairs = setting(spec, "pairs")};
  if (const auto k = setting(spec, "k")) {
    request.k = to_number<int>(*k);
    if (!request.k) {
      throw InputError(fmt::format("k must be a whole number, not '{}'", *k));
    }
  }
  if (const auto objective = setting(spec, "objective")) {
    request.objective = *objective == "makespan" ? Objective::kMakespan : Objective::kSum;
  }
  return request;
}

Cost stated_optimum(const std::string& text, int decimals) {
  const std::optional<long double> value = to_number<long double>(text);
  const long double units = value.value_or(-1) * std::pow(10.0L, decimals);
  if (!(units >= 0 && units < kMissing)) {
    throw InputError(fmt::format("the optimum must be a cost, not '{}'", text));
  }
  return std::llround(units);
}

/// Closing lowers costs, so what was known of the optimum is left only as an upper bound.
void close_instance(Instance& instance) {
  instance.costs = metric_closure(std::move(instance.costs));
  instance.known = {.upper =
                        instance.known.optimum ? instance.known.optimum : instance.known.upper};
}

BuiltInstance with_metric_policy(Instance instance, std::string_view policy) {
  const std::optional<Violation> violation =
      policy == "trust" ? std::nullopt : find_violation(instance.costs);
  if (violation && policy == "require") {
    throw InputError(fmt::format("{} is no metric: {} to {} costs more than by way of {}",
                                 instance.name, instance.nodes[violation->from],
                                 instance.nodes[violation->to], instance.nodes[violation->via]));
  }
  if (violation && policy == "close") {
    close_instance(instance);
  }
  return {std::move(instance), !violation || policy == "close"};
}

BuiltInstance generate_spec(const InstanceSpec& spec) {
  const Family& family = find_family(spec.family);
  Instance instance = generate(family, spec.parameters, spec.seed);
  if (spec.pose != Pose::kMatrix) {
    return with_metric_policy(std::move(instance),
                              family.kind == FamilyKind::kMetric ? "trust" : "keep");
  }
  if (family.kind != FamilyKind::kAssignment) {
    instance.known = {};
    for (Node node = 0; node < instance.costs.size(); ++node) {
      instance.costs.set(node, node, kMissing);
    }
  }
  return {std::move(instance)};
}

}  // namespace

Instance read_spec_file(const InstanceSpec& spec, const NoticeSink& notice) {
  const ReadOptions options{.table = setting(spec, "table").value_or(""),
                            .unrounded = setting(spec, "rounding") == "none",
                            .keep_diagonal = spec.pose == Pose::kMatrix,
                            .notice = notice};
  Instance instance = spec.file.empty() ? parse_instance(spec.document, spec.id, options)
                                        : read_instance(spec.file, options);
  if (spec.pose == Pose::kMatrix && !spec.file.empty()) {
    instance.known = {};  // What a file knows is about its routing problem.
  }
  if (!spec.published_optimum.empty() && !options.unrounded) {
    instance.known.optimum = stated_optimum(spec.published_optimum, instance.decimals);
  }
  apply_request(requested_problem(spec), instance);
  if (const auto optimum = setting(spec, "optimum")) {
    instance.known.optimum = stated_optimum(*optimum, instance.decimals);
  }
  return instance;
}

BuiltInstance build_instance(const InstanceSpec& spec) {
  if (spec.family != kFileFamily) {
    return generate_spec(spec);
  }
  Instance instance = read_spec_file(spec);
  if (spec.pose == Pose::kMatrix) {
    return {std::move(instance)};
  }
  return with_metric_policy(std::move(instance), setting(spec, "metric").value_or("close"));
}

}  // namespace katspp
