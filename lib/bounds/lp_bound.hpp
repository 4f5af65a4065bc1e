// LP (1), the Held-Karp relaxation of k-ATSPP, on a reduced metric.
#pragma once

#include <optional>
#include <vector>

#include "lib/bounds/reduced_metric.hpp"
#include "lib/model/clock.hpp"

namespace katspp {

struct LpBound {
  /// In floating point and stored units. Below the LP's value unless `solved`.
  double value = 0;
  /// A lower bound on the least sum, derived from the duals in exact arithmetic.
  Cost safe_bound = 0;
  /// False if the deadline came first.
  bool solved = false;
};

/// LP(V), or nothing if it is infeasible.
std::optional<LpBound> lp_bound(const ReducedMetric& metric, const Deadline& deadline = {});

/// LP(W), where `nodes` is W without s and t, in rising order.
std::optional<LpBound> lp_bound(const ReducedMetric& metric, const std::vector<Node>& nodes,
                                const Deadline& deadline = {});

}  // namespace katspp
