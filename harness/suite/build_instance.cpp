#include "harness/suite/build_instance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "generators/limit_keys.hpp"
#include "harness/suite/reshaping.hpp"
#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "lib/base/text/numbers.hpp"
#include "lib/io/assignment/assignment_json.hpp"
#include "lib/io/assignment/read_assignment.hpp"
#include "lib/io/problem_request.hpp"
#include "lib/model/option_names.hpp"
#include "lib/solvers/portfolio/metric_policy.hpp"

namespace katspp::suite {
namespace {

std::optional<std::string> setting(const InstanceSpec& spec, std::string_view key) {
  const auto found = spec.parameters.find(key);
  return found == spec.parameters.end() ? std::nullopt : std::optional(found->second);
}

io::ProblemRequest requested_problem(const InstanceSpec& spec) {
  io::ProblemRequest request = generators::requested_limits(spec.parameters);
  request.from = setting(spec, "from");
  request.to = setting(spec, "to");
  request.pairs = setting(spec, "pairs");
  if (const auto k = setting(spec, "k"); k && !request.fewest) {
    request.k = text::to_number<int>(*k);
    if (!request.k) {
      throw InputError(fmt::format("k must be a whole number or 'fewest', not '{}'", *k));
    }
  }
  if (const auto objective = setting(spec, "objective")) {
    request.objective = model::kObjectiveNames.parse("objective", *objective);
  }
  return request;
}

Cost stated_optimum(const std::string& text, int decimals) {
  const std::optional<long double> value = text::to_number<long double>(text);
  const long double units = value.value_or(-1) * std::pow(10.0L, decimals);
  if (!(units >= 0 && units < kMissing)) {
    throw InputError(fmt::format("the optimum must be a cost, not '{}'", text));
  }
  return std::llround(units);
}

BuiltInstance with_metric_policy(Instance instance, MetricPolicy policy) {
  // The closure may need fewer paths, which may cost more.
  if (instance.problem.fewest && policy == MetricPolicy::kClose && instance.known != Known() &&
      find_violation(instance.costs)) {
    instance.known = {};
  }
  const bool metric = portfolio::apply_metric_policy(instance, policy);
  return {std::move(instance), metric};
}

BuiltInstance generate_spec(const InstanceSpec& spec) {
  const generators::Family& family = generators::find_family(spec.family);
  Parameters of_family = spec.parameters;
  const Reshaping reshaping(of_family);
  Instance instance = generators::generate(family, of_family, spec.seed);
  if (spec.pose != Pose::kMatrix) {
    return with_metric_policy(std::move(instance), family.kind == generators::FamilyKind::kMetric
                                                       ? MetricPolicy::kTrust
                                                       : MetricPolicy::kKeep);
  }
  if (family.kind != generators::FamilyKind::kAssignment) {
    instance.known = {};
    for (Node node = 0; node < instance.costs.size(); ++node) {
      instance.costs.set(node, node, kMissing);
    }
  }
  if (std::optional<io::AssignmentTable> table = reshaping.apply(instance.costs, spec.seed)) {
    return {.table = std::move(table)};
  }
  return {std::move(instance)};
}

/// An instance if one can hold the problem. What a file knows is about its routing problem, and is
/// left out.
BuiltInstance read_matrix(const InstanceSpec& spec, const ReadOptions& options) {
  if (spec.file.empty()) {
    return io::is_assignment_document(spec.document)
               ? BuiltInstance{.table =
                                   io::parse_assignment(spec.document, spec.id, options, false)}
               : BuiltInstance{parse_instance(spec.document, spec.id, options)};
  }
  io::AssignmentTable table = io::read_assignment(spec.file, options, maximizes(spec.parameters));
  std::optional<CostMatrix> costs = table.release_as_matrix();
  if (!costs) {
    return {.table = std::move(table)};
  }
  Instance instance = Instance::of(std::move(*costs));
  instance.decimals = table.decimals();
  return {std::move(instance)};
}

BuiltInstance read_spec(const InstanceSpec& spec) {
  BuiltInstance built = read_spec_file(spec);
  if (spec.pose == Pose::kMatrix) {
    return built;
  }
  return with_metric_policy(std::move(built.instance), metric_policy_for(spec));
}

}  // namespace

MetricPolicy metric_policy_for(const InstanceSpec& spec) {
  const std::optional<std::string> name = setting(spec, "metric");
  return name ? model::kMetricPolicyNames.parse("metric", *name) : MetricPolicy::kClose;
}

BuiltInstance read_spec_file(const InstanceSpec& spec, const NoticeSink& notice) {
  const ReadOptions options{
      .table = setting(spec, "table").value_or(""),
      .unrounded = setting(spec, "rounding") == model::kRoundingNames.name(model::Rounding::kNone),
      .keep_diagonal = spec.pose == Pose::kMatrix,
      .notice = notice,
      .missing = setting(spec, "missing").value_or(""),
      .symmetric = setting(spec, "symmetric") == "true",
      .labels = model::kLabelsNames.find(setting(spec, "labels").value_or(""))};
  BuiltInstance built =
      spec.pose == Pose::kMatrix
          ? read_matrix(spec, options)
          : BuiltInstance{spec.file.empty() ? parse_instance(spec.document, spec.id, options)
                                            : read_instance(spec.file, options)};
  if (built.table) {
    stated_optimum(spec, *built.table);
    return built;
  }
  Instance& instance = built.instance;
  if (!spec.published_optimum.empty() && !options.unrounded) {
    instance.known.optimum = stated_optimum(spec.published_optimum, instance.decimals);
  }
  if (spec.pose != Pose::kMatrix) {
    io::apply_request(requested_problem(spec), instance);
  }
  if (const auto optimum = setting(spec, "optimum")) {
    instance.known.optimum = stated_optimum(*optimum, instance.decimals);
  }
  return built;
}

std::optional<double> stated_optimum(const InstanceSpec& spec, const io::AssignmentTable& table) {
  const std::string text = setting(spec, "optimum").value_or(spec.published_optimum);
  if (text.empty()) {
    return std::nullopt;
  }
  const std::optional<long double> value = text::to_number<long double>(text);
  if (!value || !std::isfinite(*value)) {
    throw InputError(fmt::format("the optimum must be a cost, not '{}'", text));
  }
  return static_cast<double>(*value * std::pow(10.0L, table.decimals()));
}

BuiltInstance build_instance(const InstanceSpec& spec) {
  BuiltInstance built = spec.family == kFileFamily ? read_spec(spec) : generate_spec(spec);
  if (spec.known_upper) {
    built.instance.known.upper = spec.known_upper;
  }
  return built;
}

}  // namespace katspp::suite
