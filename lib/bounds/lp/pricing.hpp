// Safe bounds and promising arcs from any duals, in exact arithmetic.
//
// Whatever the multipliers, cost = Σ multiplier · right-hand side + Σ reduced cost · amount, up to
// the slack of cuts, which only adds. Bounding each amount bounds the cost (Neumaier and
// Shcherbina, 2004). The multipliers are rounded to fixed point first, so no later step rounds at
// all.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lib/base/int128.hpp"
#include "lib/bounds/lp/proof_writer.hpp"
#include "lib/bounds/lp/restricted_lp.hpp"

namespace katspp::lp {

/// For each tail, nothing or a mark on each head whose arc is ruled out.
using Exclusions = std::vector<std::vector<bool>>;

class Pricing {
 public:
  /// The references must outlive it, and the LP must not change meanwhile.
  Pricing(const Network& network, const RestrictedLp& lp, const Duals& duals,
          const Exclusions& excluded);

  /// Reads every arc, unless the budget ends first, which it returns false for. Picks the best few
  /// new arcs of each tail and head: among those of negative reduced cost, or among all if `any`.
  bool scan(Budget& budget, bool any = false);

  /// After a whole scan: no solution within the columns' bounds costs less. Where the duals ignore
  /// costs, a positive bound proves that there is no solution.
  [[nodiscard]] Cost bound() const;
  /// The same before it is rounded up.
  [[nodiscard]] double fractional_bound() const;
  /// The multipliers behind bound(), or nothing unless the writer is open.
  std::optional<DualBound> dual_bound(ProofWriter& writer) const;

  [[nodiscard]] const std::vector<Arc>& entering() const { return entering_; }

  /// After a whole scan with no column's lower bound raised: marks the heads whose arcs from `tail`
  /// are in no solution below `cutoff`.
  void exclude(int tail, Cost cutoff, std::vector<bool>& marks);

 private:
  struct Candidate {
    Cost reduced = kMissing;
    Cost cost = 0;
    /// Breaks ties differently for each tail and head, to spread the arcs.
    int turn = 0;
    Arc arc;

    bool operator<(const Candidate& other) const;
  };

  /// Fills costs_ and reduced_, with kMissing or more for an arc that is not to be had.
  std::uint64_t read_row(int tail);
  void pick_new_arcs(int tail, Cost below, int count);

  const Network& network_;
  const RestrictedLp& lp_;
  const Exclusions& excluded_;
  bool ignore_costs_;
  /// The binary digits behind the point, in all that follows.
  int shift_ = 0;
  std::vector<Cost> multipliers_;
  /// For each tail, its cuts whose multiplier is not zero.
  std::vector<std::vector<int>> cuts_of_;
  base::Int128 bound_ = 0;
  std::vector<Cost> costs_;
  std::vector<Cost> reduced_;
  std::vector<Candidate> best_of_tail_;
  std::vector<Candidate> best_of_head_;
  std::vector<Arc> entering_;
};

}  // namespace katspp::lp
