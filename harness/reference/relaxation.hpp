// The solvers' plain form of a problem with limits or service, and whether it is a relaxation.
//
// The form is only proposed. Its ends and each of its arcs are compared with what the problem
// allows, so that every solution of the problem is one of the form at the corresponding cost.
#pragma once

#include <vector>

#include "harness/reference/certificate.hpp"
#include "katspp/instance.hpp"
#include "katspp/solver.hpp"

namespace katspp::reference {

struct Relaxation {
  /// What model::PlainForm makes of an instance with a given k.
  static Relaxation of(const Instance& original, bool metric);

  /// The problem's bound for one of the form's. kMissing stays.
  [[nodiscard]] Cost original_cost(Cost plain) const {
    return plain == kMissing ? kMissing : add_costs((plain + scale - 1) / scale, offset);
  }

  /// The solution in the form's terms. Any solution is safe to pass.
  [[nodiscard]] Solution plain_solution(const Problem& original, Solution solution) const;

  /// Plain. A node beyond the original's stands in for free ends.
  Instance instance;
  bool metric = false;
  /// It is said to have the problem's optimum. No bound rests on that.
  bool is_exact = false;
  /// A cost c of the form stands for c / scale + offset.
  Cost scale = 1;
  Cost offset = 0;
};

/// Nothing if the form relaxes the task, and is a metric where it says so. O(n²).
Fault relaxation_fault(const Task& task, const Relaxation& form);

}  // namespace katspp::reference
