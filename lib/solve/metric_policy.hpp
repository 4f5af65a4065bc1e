// Carrying out a MetricPolicy.
#pragma once

#include <optional>
#include <string>

#include "katspp/metric.hpp"
#include "katspp/solve.hpp"
#include "lib/model/clock.hpp"

namespace katspp {

struct PreparedCosts {
  /// Under kClose, the costs to solve on. Otherwise the instance's own are used in place.
  std::optional<CostMatrix> closure;
  bool metric = true;
  /// The deadline ended the triangle test.
  bool cut_short = false;
};

/// Only the test of kKeep heeds the deadline: the other policies cannot do with a part of theirs.
/// Throws InputError for a non-metric under kRequire.
PreparedCosts prepare_costs(const Instance& instance, MetricPolicy policy, int threads,
                            const Deadline& deadline = {}, const NoticeSink& notice = {});

/// The triple by name, with its costs.
std::string describe_violation(const Instance& instance, const Violation& violation);

}  // namespace katspp
