#include "lib/bounds/lp/lp_bound.hpp"

#include "lib/bounds/lp/relaxation.hpp"

namespace katspp::lp {
namespace {

std::optional<LpBound> lp_bound_of(const Network& network, Budget budget) {
  const Outcome outcome = Relaxation(network, budget).solve();
  if (outcome.bound == kMissing) {
    return std::nullopt;
  }
  return LpBound{outcome.value, outcome.bound, outcome.solved};
}

}  // namespace

std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric, const base::Deadline& deadline,
                                std::optional<std::uint64_t> steps) {
  return lp_bound_of(Network(metric, false), {deadline, steps});
}

std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric, const std::vector<Node>& nodes,
                                const base::Deadline& deadline,
                                std::optional<std::uint64_t> steps) {
  return lp_bound_of(Network(metric, nodes), {deadline, steps});
}

}  // namespace katspp::lp
