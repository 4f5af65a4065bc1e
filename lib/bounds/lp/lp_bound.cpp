#include "lib/bounds/lp/lp_bound.hpp"

#include "lib/bounds/lp/relaxation.hpp"

namespace katspp::lp {
namespace {

std::optional<LpBound> lp_bound_of(const Network& network, Budget budget, Proof* proof) {
  ProofWriter writer(proof);
  Outcome outcome = Relaxation(network, budget, writer).solve();
  writer.set_bound(0, std::move(outcome.duals));
  if (outcome.bound == kMissing) {
    return std::nullopt;
  }
  return LpBound{outcome.value, outcome.bound, outcome.solved};
}

}  // namespace

std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric, const base::Deadline& deadline,
                                std::optional<std::uint64_t> steps, Proof* proof) {
  return lp_bound_of(Network(metric, false), {deadline, steps}, proof);
}

std::optional<LpBound> lp_bound(const bounds::ReducedMetric& metric, const std::vector<Node>& nodes,
                                const base::Deadline& deadline,
                                std::optional<std::uint64_t> steps) {
  return lp_bound_of(Network(metric, nodes), {deadline, steps}, nullptr);
}

}  // namespace katspp::lp
