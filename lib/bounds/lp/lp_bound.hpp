// LP (1), the Held-Karp relaxation of k-ATSPP, on a reduced metric.
//
// Clp solves it on a few arcs and cuts at a time; the other arcs are priced in, and the other cuts
// separated by maximum flows. Each round reads the matrix once. Memory is about O(n) besides.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lib/base/clock.hpp"
#include "lib/bounds/lp/proof.hpp"
#include "lib/bounds/reduced_metric.hpp"

namespace katspp::lp {

struct LpBound {
  /// In floating point and stored units. Below the LP's value unless `solved`.
  double value = 0;
  /// A lower bound on the least sum, derived from the duals in exact arithmetic.
  Cost safe_bound = 0;
  /// False if the deadline or the work limit came first.
  bool solved = false;
};

/// LP(V), or nothing if it is proved infeasible. `steps` limits the work without a clock: 10^9
/// steps take about a second. A fresh `proof` receives the evidence for either answer.
std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric,
                                const base::Deadline& deadline = {},
                                std::optional<std::uint64_t> steps = std::nullopt,
                                Proof* proof = nullptr);

/// LP(W), where `nodes` is W without s and t, in rising order.
std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric, const std::vector<Node>& nodes,
                                const base::Deadline& deadline = {},
                                std::optional<std::uint64_t> steps = std::nullopt);

}  // namespace katspp::lp
