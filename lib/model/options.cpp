#include "katspp/options.hpp"

#include <fmt/core.h>

#include <cmath>

#include "katspp/error.hpp"
#include "lib/base/parallel_loop.hpp"
#include "lib/model/option_names.hpp"

namespace katspp {

Objective objective_named(std::string_view name) {
  return model::kObjectiveNames.parse("objective", name);
}

MetricPolicy metric_policy_named(std::string_view name) {
  return model::kMetricPolicyNames.parse("metric", name);
}

Oracle oracle_named(std::string_view name) {
  return model::kOracleNames.parse("oracle", name);
}

Labels labels_named(std::string_view name) {
  return model::kLabelsNames.parse("labels", name);
}

bool is_lp_bound(std::string_view name) {
  return model::kBoundNames.parse("bound", name) == model::Bound::kLp;
}

bool is_unrounded(std::string_view name) {
  return model::kRoundingNames.parse("rounding", name) == model::Rounding::kNone;
}

void validate_options(const SolverOptions& options) {
  const auto require_count = [](std::string_view name, int count, int most) {
    if (count < 1 || count > most) {
      throw InputError(fmt::format("{} is {}, but must be from 1 to {}", name, count, most));
    }
  };
  require_count("threads", options.threads, base::kMaxThreads);
  require_count("pieces", options.pieces.value_or(1), kMaxPieces);
  if (const double limit = options.time_limit.value_or(1); !std::isfinite(limit) || limit <= 0) {
    throw InputError(fmt::format("the time limit is {}, but must be positive and finite", limit));
  }
}

}  // namespace katspp
