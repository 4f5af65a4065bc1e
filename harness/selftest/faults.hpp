// The kinds of fault that `katspp selftest` injects.
#pragma once

#include <string>
#include <vector>

#include "harness/selftest/trial.hpp"

namespace katspp::selftest {

struct InjectedFault {
  std::string name;
  /// The check that must catch it. Others may as well.
  std::string check;
  Setting setting;
  /// Spoils a correct trial. False if this instance has no place for the fault.
  bool (*inject)(Trial&);
};

/// In the paths, and in what the solver claims of them.
std::vector<InjectedFault> answer_faults();
/// In a matcher, through a wrapper, or in its answer.
std::vector<InjectedFault> matcher_faults();
/// In the steps that a solver took.
std::vector<InjectedFault> trace_faults();
/// In the steps of `regret-cover` and `split-cover`.
std::vector<InjectedFault> chop_faults();
/// In the proof of a bound.
std::vector<InjectedFault> proof_faults();
/// In what solve() does around a solver.
std::vector<InjectedFault> solve_faults();
/// In what has to do with limits, service and the fewest paths.
std::vector<InjectedFault> limit_faults();
/// In the instance, its known values, and the reference.
std::vector<InjectedFault> instance_faults();

/// Reorders the inner nodes of each path into the dearest of many orders. False if none is dearer.
bool scramble_paths(Trial& trial);

}  // namespace katspp::selftest
