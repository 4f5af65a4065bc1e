// The whole LP, solved by adding arcs and cuts to a restricted one until none is wanted.
#pragma once

#include <vector>

#include "lib/bounds/lp/pricing.hpp"

namespace katspp::lp {

struct Outcome {
  /// No solution within the restrictions costs less. kMissing proves that there is none.
  Cost bound = 0;
  /// The LP's value if `solved`, and otherwise a lower bound on it.
  double value = 0;
  /// False if the bound reached the cutoff, the budget ended, or Clp failed.
  bool solved = false;
  /// The optimal solution, if `solved`.
  std::vector<Flow> flows;
  /// What proves `bound`, if a proof is being written.
  std::optional<DualBound> duals;
};

class Relaxation {
 public:
  /// All three must outlive it.
  Relaxation(const Network& network, Budget& budget, ProofWriter& proof);

  /// Stops early once the bound reaches `cutoff`.
  Outcome solve(Cost cutoff = kMissing);

  /// Replaces all earlier restrictions; later ones of an arc win. Each arc must have had a column.
  /// Returns false if they demand an arc that has been excluded since.
  bool restrict_to(const std::vector<Column>& restrictions);
  /// The bounds of an arc that has a column.
  [[nodiscard]] Column column_of(Arc arc) const;
  /// As RestrictedLp::probe().
  double probe(const Column& changed) { return lp_.probe(changed); }

  /// Right after a solve without restrictions: drops for good the arcs that its duals show to be in
  /// no solution below `cutoff`. Later bounds then speak only of such solutions. The arcs in use
  /// stay.
  void exclude_arcs(Cost cutoff);

 private:
  enum class Progress { kChanged, kDone, kStuck };

  void raise_bound(Outcome& outcome, const Pricing& pricing);
  void add_first_arcs(Outcome& outcome);
  Progress improve(Outcome& outcome, Cost cutoff);
  Progress restore_feasibility(Outcome& outcome);
  std::vector<Cut> violated_cuts(const std::vector<Flow>& flows);

  const Network& network_;
  Budget& budget_;
  ProofWriter& proof_;
  RestrictedLp lp_;
  Exclusions excluded_;
  std::vector<Column> restrictions_;
  bool started_ = false;
  /// Slack cuts go only when the value has moved on from this, so that the rounds cannot cycle.
  double value_at_removal_ = 0;
};

}  // namespace katspp::lp
