#include <algorithm>

#include "harness/selftest/faults.hpp"

namespace katspp::selftest {
namespace {

/// Changes the proof, if its root was split.
template <void (*change)(lp::Proof&)>
bool in_tree(Trial& trial) {
  if (trial.trace.proofs.empty() || trial.trace.proofs.front().nodes.size() == 1) {
    return false;
  }
  change(trial.trace.proofs.front());
  return true;
}

void tighten_cut(lp::Proof& proof) {
  --proof.cuts.at(0).limit;
}

void close_root_unproved(lp::Proof& proof) {
  proof.nodes.front().bound.value().claimed = kMaxCost;
}

void lose_branch(lp::Proof& proof) {
  proof.nodes.pop_back();
}

void forget_duals(lp::Proof& proof) {
  proof.exclusions.clear();
  for (lp::ProofNode& node : proof.nodes) {
    if (node.bound) {
      node.bound->heads.clear();
      node.bound->cuts.clear();
    }
  }
}

}  // namespace

std::vector<InjectedFault> proof_faults() {
  using enum Setting;
  return {
      {"a cut that removes solutions", "proof", kBranchCut, in_tree<tighten_cut>},
      {"a bound above its duals", "proof", kBranchCut, in_tree<close_root_unproved>},
      {"a lost branch", "proof", kBranchCut, in_tree<lose_branch>},
      {"branches closed without duals", "proof", kBranchCut, in_tree<forget_duals>},
  };
}

}  // namespace katspp::selftest
