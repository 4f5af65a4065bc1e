#include "harness/reference/lp_proof.hpp"

#include <gtest/gtest.h>

#include "harness/reference/enumeration.hpp"
#include "harness/reference/remote_nodes.hpp"
#include "katspp/generate.hpp"
#include "lib/bounds/makespan_bound.hpp"
#include "lib/solvers/exact/branch_cut/tree_search.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::reference {
namespace {

/// Without a first solution, so that the trees are larger.
lp::Proof proof_for(const Instance& instance) {
  const bounds::ReducedMetric metric(instance.costs, instance.problem);
  lp::Budget budget({}, std::nullopt);
  lp::Proof proof{.paired = instance.problem.paired};
  exact::search_tree(lp::Network(metric, proof.paired), 0, kMissing, budget, &proof);
  return proof;
}

/// Corner cases, and pairs that make the tree branch.
Instance proof_instance(std::uint64_t seed) {
  return seed % 2 == 0 ? testing::small_instance(seed, 11, seed % 4 == 0)
                       : generate_instance("uniform",
                                           {{"n", "14"}, {"k", "3"}, {"endpoints", "pairs"}}, seed);
}

TEST(AuditProof, AFinishedTreeProvesTheOptimum) {
  int trees = 0;
  int with_exclusions = 0;
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = proof_instance(seed);
    const lp::Proof proof = proof_for(instance);
    const ProofAudit audit = audit_proof(instance, proof);
    EXPECT_EQ(audit.fault, std::nullopt) << "seed " << seed;
    EXPECT_EQ(audit.sum_bound, enumerate_optimum(instance)) << "seed " << seed;
    trees += proof.nodes.size() > 1 ? 1 : 0;
    with_exclusions += proof.exclusions.empty() ? 0 : 1;
    infeasible += audit.sum_bound == kMissing ? 1 : 0;
  }
  EXPECT_GT(trees, 20);
  EXPECT_GT(with_exclusions, 5);
  EXPECT_GT(infeasible, 5);
}

void tamper_with(lp::DualBound& duals, Cost false_bound, base::Random& random) {
  duals.claimed = random.chance(0.7) ? false_bound : duals.claimed;
  for (auto& [cut, multiplier] : duals.cuts) {
    multiplier = random.chance(0.05) ? -multiplier : multiplier;
    cut += random.chance(0.05) ? random.between(-2, 2) : 0;
  }
  if (!duals.heads.empty() && random.chance(0.2)) {
    duals.heads[random.below(duals.heads.size())] += Cost{1} << random.between(20, 61);
  }
}

void tamper_with(lp::Proof& proof, Cost false_bound, base::Random& random) {
  const auto nudge = [&](int& number) { number += random.chance(0.1) ? random.between(-2, 2) : 0; };
  proof.paired = proof.paired != random.chance(0.05);
  for (lp::Cut& cut : proof.cuts) {
    nudge(cut.limit);
    if (!cut.heads.empty()) {
      nudge(cut.heads.back());
    }
  }
  for (lp::Exclusion& exclusion : proof.exclusions) {
    exclusion.cutoff = random.chance(0.7) ? false_bound : exclusion.cutoff;
    tamper_with(exclusion.duals, false_bound, random);
  }
  for (lp::ProofNode& node : proof.nodes) {
    for (int* number : {&node.first_child, &node.most, &node.arc.tail, &node.arc.head}) {
      nudge(*number);
    }
    if (node.bound) {
      tamper_with(*node.bound, false_bound, random);
    }
  }
}

TEST(AuditProof, NoTamperingProvesMoreThanTheOptimum) {
  int faults = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Instance instance = proof_instance(seed);
    const Cost optimum = enumerate_optimum(instance);
    const lp::Proof honest = proof_for(instance);
    base::Random random(seed);
    for (int attempt = 0; optimum != kMissing && attempt < 30; ++attempt) {
      lp::Proof proof = honest;
      tamper_with(proof, optimum + 1, random);
      const ProofAudit audit = audit_proof(instance, proof);
      EXPECT_LE(audit.sum_bound, optimum) << "seed " << seed;
      faults += audit.fault ? 1 : 0;
    }
  }
  EXPECT_GT(faults, 1000);
}

TEST(RemoteNodeBound, IsAtMostTheOptimumAndConfirmsTheSolvers) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const bool metric = seed % 3 != 0;
    const Instance instance = testing::small_instance(seed, 10, metric, Objective::kMakespan);
    const Cost bound = remote_node_bound(instance, Reduction(instance), metric);
    EXPECT_LE(bound, enumerate_optimum(instance)) << "seed " << seed;
    EXPECT_GE(bound, bounds::makespan_bound({instance.costs, instance.problem, metric}))
        << "seed " << seed;
  }
}

}  // namespace
}  // namespace katspp::reference
