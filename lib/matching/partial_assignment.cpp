#include "lib/matching/partial_assignment.hpp"

#include <fmt/core.h>

#include <utility>

#include "katspp/error.hpp"

namespace katspp::matching {
namespace {

/// Any prices are a valid start. Those far from the median are cut back, so that no sum overflows.
std::vector<Cost> start_prices(std::span<const Cost> duals, Cost max_cost) {
  std::vector<Cost> prices(duals.begin(), duals.end());
  const auto middle = prices.begin() + std::ssize(prices) / 2;
  std::ranges::nth_element(prices, middle);
  const Cost median = std::clamp(*middle, -kMissing, kMissing);
  std::ranges::transform(duals, prices.begin(), [&](Cost dual) {
    return median - std::clamp(dual, median - 2 * max_cost, median + 2 * max_cost);
  });
  return prices;
}

}  // namespace

PartialAssignment::PartialAssignment(const AssignmentProblem& problem,
                                     std::span<const Cost> start_duals)
    : rows_(problem),
      first_repeated_(size() - problem.repeated()),
      columns_(size(), kUnassigned),
      owners_(column_array(size(), kUnassigned)),
      row_duals_(size()) {
  if (start_duals.empty()) {
    return;
  }
  if (std::ssize(start_duals) != size()) {
    throw InputError(fmt::format("{} start duals do not fit an assignment problem of {} columns",
                                 start_duals.size(), size()));
  }
  rows_.set_prices(start_prices(start_duals, problem.max_cost()), 0);
}

std::vector<int> PartialAssignment::free_rows() const {
  std::vector<int> rows;
  rows.reserve(std::ranges::count(columns_, kUnassigned));
  for (int row = 0; row < size(); ++row) {
    if (columns_[row] == kUnassigned) {
      rows.push_back(row);
    }
  }
  return rows;
}

bool PartialAssignment::reduce() {
  return rows_.is_narrow() ? reduce_as<std::int32_t>() : reduce_as<Cost>();
}

template <typename Value>
bool PartialAssignment::reduce_as() {
  const RowKernels<Value>& kernels = row_kernels<Value>();
  const ColumnArray<Value> excess = column_array(size(), kFar<Value>);
  const ColumnArray<Value> best_rows = column_array<Value>(size());
  for (int row = 0; row < size(); ++row) {
    const PricedRow<Value> read = rows_.read<Value>(row);
    const RowMinimum least = kernels.reduce(read, owners(), {excess.get(), best_rows.get()});
    if (least.key == kMissing) {
      return false;
    }
    row_duals_[row] = least.key;
    const int held = columns_[row];
    if (held != kUnassigned && read.costs[held] + read.prices[held] != least.key) {
      owners_[held] = columns_[row] = kUnassigned;
    }
    if (columns_[row] == kUnassigned && least.free_column != kUnassigned) {
      assign(row, least.free_column);
    }
  }

  std::vector<Cost> prices = rows_.prices();
  for (int column = 0; column < size(); ++column) {
    if (excess[column] == kFar<Value>) {
      return false;
    }
    prices[column] -= excess[column];
    const int row = static_cast<int>(best_rows[column]);
    if (owners_[column] == kUnassigned && columns_[row] == kUnassigned) {
      assign(row, column);
    }
  }
  const Cost subtracted = rows_.set_prices(prices, 0);
  for (Cost& dual : row_duals_) {
    dual -= subtracted;
  }
  return true;
}

void PartialAssignment::assign(int row, int column) {
  columns_[row] = column;
  owners_[column] = row;
}

int PartialAssignment::outbid(int row, int column, Cost key, Cost rise) {
  const int loser = owners_[column];
  if (loser != kUnassigned) {
    columns_[loser] = kUnassigned;
  }
  assign(row, column);
  row_duals_[row] = key;
  lift(column, rise);
  ++augmentations_;
  return loser;
}

void PartialAssignment::unassign_all() {
  std::ranges::fill(columns_, kUnassigned);
  std::fill_n(owners_.get(), size(), kUnassigned);
}

Assignment PartialAssignment::result() && {
  Assignment assignment{
      .columns = std::move(columns_),
      .row_duals = std::move(row_duals_),
      .column_duals = rows_.prices(),
      .work = {.rows_scanned = rows_.rows_read(), .augmentations = augmentations_}};
  for (Cost& dual : assignment.column_duals) {
    dual = -dual;
  }
  for (int row = 0; row < size(); ++row) {
    assignment.cost += assignment.row_duals[row] + assignment.column_duals[assignment.columns[row]];
  }
  return assignment;
}

std::optional<Assignment> solve_assignment(const AssignmentProblem& problem,
                                           const MatchOptions& options,
                                           bool (*complete)(PartialAssignment&)) {
  PartialAssignment state(problem, options.start_duals);
  if (!state.reduce() || !complete(state)) {
    return std::nullopt;
  }
  return std::move(state).result();
}

}  // namespace katspp::matching
