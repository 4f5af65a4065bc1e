// Checks a caller's problem, turns it so that rows are the shorter side, and chooses a method.
#include "katspp/linear_assignment.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/matching/any/integer_problems.hpp"
#include "lib/matching/any/real_arcs.hpp"
#include "lib/matching/any/real_matrix.hpp"
#include "lib/matching/any/shortlist.hpp"
#include "lib/matching/any/small_matrix.hpp"
#include "lib/matching/any/stopping.hpp"
#include "lib/matching/priced_rows.hpp"

namespace katspp::matching {
namespace {

/// Shortlists are tried with at least this many columns for each row, and are this long. With half
/// of the columns free, a row without structure is then very unlikely to be outbid on all of them.
constexpr std::int64_t kColumnsPerRowForShortlists = 2;
constexpr int kShortlistLength = 6;

void require_shape(int rows, int columns) {
  if (rows < 0 || columns < 0) {
    throw InputError(fmt::format("a matrix cannot have {} rows and {} columns", rows, columns));
  }
}

ArcTable<double> all_arcs(const StoredMatrix& matrix) {
  ArcTable<double> table(matrix.columns(), matrix.rows(), matrix.rows() * matrix.columns());
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int column = 0; column < matrix.columns(); ++column) {
      if (const double cost = matrix.at(row, column); cost != kInfinity) {
        table.add(column, cost);
      }
    }
    table.end_row();
  }
  return table;
}

ArcTable<double> checked_arcs(const SparseCosts& costs, bool maximize) {
  const std::span<const std::int64_t> starts = costs.row_starts;
  if (std::ssize(starts) - 1 != costs.rows || !std::ranges::is_sorted(starts) ||
      starts.front() != 0 || starts.back() != std::ssize(costs.entries) ||
      costs.entry_columns.size() != costs.entries.size()) {
    throw InputError(fmt::format(
        "a sparse matrix of {} rows needs one more row start, rising from 0 to its {} entries, and "
        "a column for each entry",
        costs.rows, costs.entries.size()));
  }
  ArcTable<double> table(costs.columns, costs.rows, costs.entries.size());
  for (int row = 0; row < costs.rows; ++row) {
    for (std::int64_t i = starts[row]; i < starts[row + 1]; ++i) {
      const int column = costs.entry_columns[i];
      if (column < 0 || column >= costs.columns) {
        throw InputError(fmt::format("row {} has an entry in column {}, but there are {} columns",
                                     row, column, costs.columns));
      }
      if (const double cost = maximize ? -costs.entries[i] : costs.entries[i]; cost != kInfinity) {
        table.add(column, cost);
      }
    }
    table.end_row();
  }
  return table;
}

std::optional<LinearAssignment> assign_stored(const StoredMatrix& matrix,
                                              const AssignOptions& options) {
  const std::int64_t rows = matrix.rows();
  const bool is_small = rows * matrix.columns() <= kMostEntriesOfSmallMatrix;
  if (is_small && is_auto(options)) {
    throw_if_stopped(options.stop);
    if (std::optional<LinearAssignment> found = assign_small(matrix)) {
      return found;
    }
  }
  if (is_small && takes_arcs(options)) {
    return assign_arcs(all_arcs(matrix), options);
  }
  if (matrix.columns() >= kColumnsPerRowForShortlists * rows) {
    std::optional<LinearAssignment> found =
        assign_from_shortlists(matrix, kShortlistLength, options);
    if (found) {
      return found;
    }
    // Lists that are sure to decide spare a matcher a square that is mostly padding.
    if (!takes_rectangles(options) || matrix.columns() > kMostRows) {
      return assign_from_shortlists(matrix, matrix.rows() + 1, options);
    }
  }
  return assign_in_full(matrix, options);
}

LinearAssignment nothing_assigned(int rows, int columns) {
  return {.columns = std::vector(rows, kNoColumn),
          .row_duals = std::vector<double>(rows),
          .column_duals = std::vector<double>(columns)};
}

/// From the problem that was solved back to the caller's.
LinearAssignment as_posed(std::optional<LinearAssignment> found, bool transposed, bool maximize) {
  if (!found) {
    throw Infeasible("the cost matrix is infeasible: its missing entries leave no assignment");
  }
  if (transposed) {
    std::swap(found->row_duals, found->column_duals);
    std::vector<int> columns(found->row_duals.size(), kNoColumn);
    for (int column = 0; column < std::ssize(found->columns); ++column) {
      columns[found->columns[column]] = column;
    }
    found->columns = std::move(columns);
  }
  if (maximize) {
    found->cost = 0 - found->cost;
    for (std::vector<double>* duals : {&found->row_duals, &found->column_duals}) {
      for (double& dual : *duals) {
        dual = 0 - dual;
      }
    }
  }
  return std::move(*found);
}

}  // namespace
}  // namespace katspp::matching

namespace katspp {

LinearAssignment assign(const DenseCosts& costs, const AssignOptions& options) {
  matching::require_shape(costs.rows, costs.columns);
  if (costs.rows == 0 || costs.columns == 0) {
    return matching::nothing_assigned(costs.rows, costs.columns);
  }
  if (std::visit([](auto* entries) { return entries == nullptr; }, costs.entries)) {
    throw InputError("the matrix has no entries");
  }
  const matching::StoredMatrix matrix(costs, options.maximize);
  return matching::as_posed(matching::assign_stored(matrix, options),
                            matrix.lines_are_rows() == costs.by_columns, options.maximize);
}

LinearAssignment assign(const SparseCosts& costs, const AssignOptions& options) {
  matching::require_shape(costs.rows, costs.columns);
  matching::ArcTable<double> table = matching::checked_arcs(costs, options.maximize);
  if (costs.rows == 0 || costs.columns == 0) {
    return matching::nothing_assigned(costs.rows, costs.columns);
  }
  const bool transposed = costs.rows > costs.columns;
  return matching::as_posed(
      matching::assign_arcs(transposed ? table.transposed() : std::move(table), options),
      transposed, options.maximize);
}

}  // namespace katspp
