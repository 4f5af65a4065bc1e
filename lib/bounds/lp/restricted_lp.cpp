#include "lib/bounds/lp/restricted_lp.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace katspp::lp {
namespace {

/// Clp's tolerances are absolute, so larger costs are scaled down to this many bits.
constexpr int kCostBits = 24;
constexpr int kProbeIterations = 40;
constexpr int kAnyIterations = std::numeric_limits<int>::max();
constexpr double kUnbounded = std::numeric_limits<double>::max();

/// Charges each iteration to the budget, and stops the simplex when that runs out.
class IterationMeter final : public ClpEventHandler {
 public:
  IterationMeter(Budget& budget, int first_cut_row)
      : budget_(&budget), first_cut_row_(first_cut_row) {}

  int event(Event which) override {
    constexpr int kGoOn = -1;
    if (which != endOfIteration) {
      return kGoOn;
    }
    // Cuts fill in the basis, so they slow an iteration far more than the degree rows do.
    const int cuts = model_->numberRows() - first_cut_row_;
    const std::uint64_t steps = 1000 + 8 * first_cut_row_ + 200 * cuts + model_->getNumElements();
    return budget_->spend(steps) ? kGoOn : 0;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new IterationMeter(*this); }

 private:
  Budget* budget_;
  int first_cut_row_;
};

/// New rows or columns in the form that Clp takes.
struct SparseLines {
  void add_entry(int index, double value = 1) {
    indices.push_back(index);
    values.push_back(value);
  }
  void end_line(double low, double high, double cost = 0) {
    starts.push_back(static_cast<CoinBigIndex>(indices.size()));
    lower.push_back(low);
    upper.push_back(high);
    costs.push_back(cost);
  }
  void add_as_rows(ClpSimplex& simplex) const {
    simplex.addRows(static_cast<int>(lower.size()), lower.data(), upper.data(), starts.data(),
                    indices.data(), values.data());
  }
  void add_as_columns(ClpSimplex& simplex) const {
    simplex.addColumns(static_cast<int>(lower.size()), lower.data(), upper.data(), costs.data(),
                       starts.data(), indices.data(), values.data());
  }

  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> indices;
  std::vector<double> values;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> costs;
};

/// Erases the items at the sorted `places`.
template <typename Item>
void erase_places(std::vector<Item>& items, const std::vector<int>& places) {
  std::vector<Item> kept;
  for (std::size_t place = 0; place < items.size(); ++place) {
    if (!std::ranges::binary_search(places, static_cast<int>(place))) {
      kept.push_back(std::move(items[place]));
    }
  }
  items = std::move(kept);
}

double cost_scale(Cost max_cost) {
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(max_cost)));
  return std::ldexp(1.0, std::min(0, kCostBits - bits));
}

}  // namespace

RestrictedLp::RestrictedLp(const Network& network, Budget& budget)
    : network_(network),
      budget_(budget),
      scale_(cost_scale(network.max_cost())),
      simplex_(std::make_unique<ClpSimplex>()),
      columns_of_(network.tail_count()) {
  simplex_->setLogLevel(0);
  simplex_->scaling(0);
  simplex_->setPerturbation(50);
  // Dense blocks would go to LAPACK, whose rounding depends on the library installed and the CPU.
  simplex_->factorization()->setDenseThreshold(0);
  simplex_->setDualTolerance(scale_ < 1 ? 1e-8 : 1e-7);
  const IterationMeter meter(budget, first_cut_row());
  simplex_->passInEventHandler(&meter);
  std::vector<double> units(network.supplies().begin(), network.supplies().end());
  units.insert(units.end(), network.demands().begin(), network.demands().end());
  const CoinBigIndex no_entries = 0;
  simplex_->loadProblem(0, first_cut_row(), &no_entries, nullptr, nullptr, nullptr, nullptr,
                        nullptr, units.data(), units.data());
}

RestrictedLp::~RestrictedLp() = default;

std::optional<int> RestrictedLp::find_column(Arc arc) const {
  for (const int column : columns_of_[arc.tail]) {
    if (columns_[column].arc == arc) {
      return column;
    }
  }
  return std::nullopt;
}

void RestrictedLp::add_arcs(const std::vector<Arc>& arcs) {
  if (arcs.empty()) {
    return;
  }
  std::vector<std::vector<int>> cuts_of(network_.tail_count());
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
    for (const int tail : cuts_[cut].tails) {
      cuts_of[tail].push_back(static_cast<int>(cut));
    }
  }
  SparseLines lines;
  for (const Arc arc : arcs) {
    const Cost cost = network_.cost(arc);
    if (cost == kMissing || find_column(arc)) {
      continue;
    }
    columns_of_[arc.tail].push_back(static_cast<int>(columns_.size()));
    columns_.push_back({arc, 0, network_.capacity(arc)});
    lines.add_entry(arc.tail);
    lines.add_entry(network_.tail_count() + arc.head);
    for (const int cut : cuts_of[arc.tail]) {
      if (std::ranges::binary_search(cuts_[cut].heads, arc.head)) {
        lines.add_entry(first_cut_row() + cut);
      }
    }
    lines.end_line(0, columns_.back().upper, static_cast<double>(cost) * scale_);
  }
  if (!lines.lower.empty()) {
    lines.add_as_columns(*simplex_);
  }
}

void RestrictedLp::remove_columns(const std::vector<int>& numbers) {
  simplex_->deleteColumns(static_cast<int>(numbers.size()), numbers.data());
  erase_places(columns_, numbers);
  columns_of_.assign(columns_of_.size(), {});
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    columns_of_[columns_[column].arc.tail].push_back(static_cast<int>(column));
  }
  primal_feasible_ = false;
}

void RestrictedLp::set_bounds(int column, int lower, int upper) {
  columns_[column].lower = lower;
  columns_[column].upper = upper;
  simplex_->setColumnBounds(column, lower, upper);
  primal_feasible_ = false;
}

void RestrictedLp::add_cuts(std::vector<Cut> cuts) {
  if (cuts.empty()) {
    return;
  }
  SparseLines lines;
  for (Cut& cut : cuts) {
    for (const int tail : cut.tails) {
      for (const int column : columns_of_[tail]) {
        if (std::ranges::binary_search(cut.heads, columns_[column].arc.head)) {
          lines.add_entry(column);
        }
      }
    }
    lines.end_line(-kUnbounded, cut.limit);
    cut.serial = cuts_added_++;
    cuts_.push_back(std::move(cut));
  }
  slack_for_.resize(cuts_.size());
  lines.add_as_rows(*simplex_);
  primal_feasible_ = false;
}

void RestrictedLp::remove_slack_cuts(int solves) {
  std::vector<int> places;
  std::vector<int> rows;
  for (int cut = 0; cut < static_cast<int>(cuts_.size()); ++cut) {
    if (slack_for_[cut] >= solves) {
      places.push_back(cut);
      rows.push_back(first_cut_row() + cut);
    }
  }
  if (!rows.empty()) {
    simplex_->deleteRows(static_cast<int>(rows.size()), rows.data());
    erase_places(cuts_, places);
    erase_places(slack_for_, places);
  }
}

void RestrictedLp::run(ClpSimplex& simplex, bool primal, int most_iterations) const {
  budget_.spend(50'000 + 800 * static_cast<std::uint64_t>(simplex.numberRows()) +
                30 * static_cast<std::uint64_t>(simplex.getNumElements()));
  simplex.setMaximumIterations(most_iterations);
  if (primal) {
    simplex.primal();
  } else {
    simplex.dual();
  }
}

RestrictedLp::Status RestrictedLp::solve() {
  if (columns_.empty()) {
    return Status::kInfeasible;
  }
  run(*simplex_, primal_feasible_, kAnyIterations);
  primal_feasible_ = simplex_->isProvenOptimal();
  for (int cut = 0; cut < static_cast<int>(cuts_.size()); ++cut) {
    const bool slack = simplex_->getRowStatus(first_cut_row() + cut) == ClpSimplex::basic;
    slack_for_[cut] = slack ? slack_for_[cut] + 1 : 0;
  }
  if (simplex_->isProvenOptimal()) {
    return Status::kOptimal;
  }
  return simplex_->isProvenPrimalInfeasible() ? Status::kInfeasible : Status::kUnfinished;
}

void RestrictedLp::reset_basis() {
  simplex_->allSlackBasis(true);
  primal_feasible_ = false;
}

double RestrictedLp::probe(const Column& changed) {
  const int column = find_column(changed.arc).value();
  const Column before = columns_[column];
  const std::vector<unsigned char> basis(
      simplex_->statusArray(),
      simplex_->statusArray() + simplex_->numberRows() + simplex_->numberColumns());
  set_bounds(column, changed.lower, changed.upper);
  run(*simplex_, false, kProbeIterations);
  const double estimate =
      simplex_->isProvenPrimalInfeasible() ? std::numeric_limits<double>::infinity() : value();
  set_bounds(column, before.lower, before.upper);
  simplex_->copyinStatus(basis.data());
  return estimate;
}

double RestrictedLp::value() const {
  return simplex_->objectiveValue() / scale_;
}

std::vector<Flow> RestrictedLp::flows() const {
  std::vector<Flow> flows;
  const double* amounts = simplex_->getColSolution();
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    // Most amounts are whole, halves or quarters but for rounding noise.
    const double neat = std::round(amounts[column] * 64) / 64;
    const double amount = std::abs(amounts[column] - neat) < 1e-9 ? neat : amounts[column];
    if (amount > 0) {
      flows.push_back({columns_[column].arc, amount});
    }
  }
  return flows;
}

Duals RestrictedLp::duals() const {
  Duals duals{{simplex_->getRowPrice(), simplex_->getRowPrice() + simplex_->numberRows()}};
  for (double& dual : duals.rows) {
    dual /= scale_;
  }
  return duals;
}

Duals RestrictedLp::violation_duals() const {
  ClpSimplex elastic(*simplex_);
  for (int column = 0; column < elastic.numberColumns(); ++column) {
    elastic.setObjectiveCoefficient(column, 0);
  }
  SparseLines violations;
  for (int row = 0; row < elastic.numberRows(); ++row) {
    for (const double sign : {-1.0, 1.0}) {
      violations.add_entry(row, sign);
      violations.end_line(0, kUnbounded, 1);
    }
  }
  violations.add_as_columns(elastic);
  run(elastic, true, kAnyIterations);
  return {{elastic.getRowPrice(), elastic.getRowPrice() + elastic.numberRows()}, true};
}

}  // namespace katspp::lp
