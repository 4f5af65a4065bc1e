// Carrying out a MetricPolicy.
#pragma once

#include <optional>
#include <string>

#include "katspp/metric.hpp"
#include "katspp/solve.hpp"
#include "lib/base/clock.hpp"

namespace katspp::portfolio {

struct PreparedCosts {
  /// Under kClose, the costs to solve on. Otherwise the instance's own are used in place.
  std::optional<CostMatrix> closure;
  bool metric = true;
  /// The deadline ended the triangle test.
  bool cut_short = false;
};

/// Only the test of kKeep heeds the deadline: the other policies cannot do with a part of theirs.
/// They throw Unfinished soon after `stop` is set, and kRequire throws InputError for a non-metric.
PreparedCosts prepare_costs(const Instance& instance, MetricPolicy policy, int threads,
                            const base::Deadline& deadline = {}, const NoticeSink& notice = {},
                            const std::atomic<bool>* stop = nullptr);

/// The same in place, for an instance that is needed no longer as it was. Returns whether its costs
/// now count as a metric.
bool apply_metric_policy(Instance& instance, MetricPolicy policy, int threads = 1,
                         const std::atomic<bool>* stop = nullptr);

/// The triple by name, with its costs.
std::string describe_violation(const Instance& instance, const Violation& violation);

}  // namespace katspp::portfolio
