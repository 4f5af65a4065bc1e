#include "harness/selftest/faults.hpp"

namespace katspp::selftest {
namespace {

/// Makes an arc one unit dearer than the way round by node 2.
template <Node from>
bool break_triangle(Trial& trial) {
  CostMatrix& costs = trial.instance.costs;
  costs.set(from, 3, costs(from, 2) + costs(2, 3) + 1);
  trial.reference = reference::find_reference(trial.instance, trial.metric, 0);
  trial.solve();
  return true;
}

bool misstate_optimum(Trial& trial) {
  trial.instance.known.optimum = trial.reference.lower + 1;
  return true;
}

bool misstate_lp(Trial& trial) {
  ++trial.instance.known.lp.value();
  return true;
}

bool mislabel_packing(Trial& trial) {
  trial.instance.known.packable = !trial.instance.known.packable.value();
  return true;
}

bool overstate_lp(Trial& trial) {
  trial.reference.lp.value().value = 1.001 * static_cast<double>(trial.reference.upper.value());
  return true;
}

bool understate_lp(Trial& trial) {
  trial.reference.lp.value().value /= 1000;
  return trial.trace.bicriteria.iterations.size() > 1;
}

bool overstate_optimum(Trial& trial) {
  reference::Reference& reference = trial.reference;
  reference.upper = reference.computed_upper = reference.computed_lower = ++reference.lower;
  return true;
}

bool understate_first_cover(Trial& trial) {
  --trial.reference.first_cover.value();
  return true;
}

}  // namespace

std::vector<InjectedFault> instance_faults() {
  using enum Setting;
  return {
      {"a broken triangle", "triangle", kBicriteria, break_triangle<1>},
      {"a broken triangle at the source", "reduction", kBicriteria, break_triangle<0>},
      {"a wrong known optimum", "known-optimum", kExact, misstate_optimum},
      {"a wrong known LP value", "known-lp", kGap, misstate_lp},
      {"a packing labelled impossible", "packing", kPackable, mislabel_packing},
      {"an impossible packing labelled possible", "packing", kUnpackable, mislabel_packing},
      {"an LP value above OPT", "bound-order", kBicriteria, overstate_lp},
      {"LP(V) below LP(W)", "lp-monotone", kBicriteria, understate_lp},
      {"a reference above OPT", "optimum", kExact, overstate_optimum},
      {"an optimum that depends on the numbering", "relabel", kExact, overstate_optimum},
      {"a cover that does not scale", "scale", kExact, understate_first_cover},
      {"an LP value that depends on the direction", "reverse", kExact, overstate_lp},
  };
}

}  // namespace katspp::selftest
