// The LP on the arcs and cuts chosen so far, as Clp holds it. Nothing that it returns is trusted:
// pricing.hpp turns its duals into proofs.
//
// Threads may each solve their own LP. In Clp 1.17 and CoinUtils 2.11 models share only a debugging
// counter of the factorisation, which no result depends on; a race detector will report it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "lib/bounds/lp/budget.hpp"
#include "lib/bounds/lp/network.hpp"

class ClpSimplex;

namespace katspp::lp {

/// An arc with the least and the most that it may carry.
struct Column {
  Arc arc;
  int lower = 0;
  int upper = 0;
};

/// A multiplier for each tail, then each head, then each cut.
struct Duals {
  std::vector<double> rows;
  /// They price violations of the rows alone, as if every arc were free.
  bool ignore_costs = false;
};

class RestrictedLp {
 public:
  enum class Status { kOptimal, kInfeasible, kUnfinished };

  /// Both must outlive it.
  RestrictedLp(const Network& network, Budget& budget);
  ~RestrictedLp();

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// The numbers of a tail's columns.
  [[nodiscard]] const std::vector<int>& columns_of(int tail) const { return columns_of_[tail]; }
  [[nodiscard]] std::optional<int> find_column(Arc arc) const;
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }

  /// Adds those that are present in the network and new here.
  void add_arcs(const std::vector<Arc>& arcs);
  /// `numbers` is sorted. The other columns are renumbered.
  void remove_columns(const std::vector<int>& numbers);
  void set_bounds(int column, int lower, int upper);
  void add_cuts(std::vector<Cut> cuts);
  /// Removes the cuts that were slack in each of the last `solves` solutions.
  void remove_slack_cuts(int solves);

  /// Starts from the last basis.
  Status solve();
  /// Forgets the basis, to get out of numerical trouble.
  void reset_basis();
  /// An estimate of the value if one column had these bounds, or infinity. Keeps the basis, but not
  /// the solution.
  double probe(const Column& changed);

  /// Of the last solution, in stored units.
  [[nodiscard]] double value() const;
  [[nodiscard]] std::vector<Flow> flows() const;
  [[nodiscard]] Duals duals() const;
  /// The duals of the least total violation of the rows, for an infeasible LP.
  [[nodiscard]] Duals violation_duals() const;

 private:
  [[nodiscard]] int first_cut_row() const { return network_.tail_count() + network_.head_count(); }
  void run(ClpSimplex& simplex, bool primal, int most_iterations) const;

  const Network& network_;
  Budget& budget_;
  /// Clp's costs are the network's times this power of two.
  double scale_;
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<Column> columns_;
  std::vector<std::vector<int>> columns_of_;
  std::vector<Cut> cuts_;
  int cuts_added_ = 0;
  /// For each cut, the solutions in a row in which it was slack.
  std::vector<int> slack_for_;
  /// Only columns have been added to a feasible basis since the last solution.
  bool primal_feasible_ = false;
};

}  // namespace katspp::lp
