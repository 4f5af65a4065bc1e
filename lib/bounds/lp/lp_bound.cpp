#include "lib/bounds/lp_bound.hpp"

#include "lib/bounds/lp/relaxation.hpp"

namespace katspp {
namespace {

std::optional<LpBound> lp_bound_of(const lp::Network& network, lp::Budget budget) {
  const lp::Outcome outcome = lp::Relaxation(network, budget).solve();
  if (outcome.bound == kMissing) {
    return std::nullopt;
  }
  return LpBound{outcome.value, outcome.bound, outcome.solved};
}

}  // namespace

std::optional<LpBound> lp_bound(const ReducedMetric& metric, const Deadline& deadline,
                                std::optional<std::uint64_t> steps) {
  return lp_bound_of(lp::Network(metric, false), {deadline, steps});
}

std::optional<LpBound> lp_bound(const ReducedMetric& metric, const std::vector<Node>& nodes,
                                const Deadline& deadline, std::optional<std::uint64_t> steps) {
  return lp_bound_of(lp::Network(metric, nodes), {deadline, steps});
}

}  // namespace katspp
