// Where in a grid a matrix and its labels lie.
//
// Each choice of a first row, a header, a label column and a size is a layout, which either fits
// or says why not. The one with the most support is taken, and a tie is refused.
#pragma once

#include <fmt/core.h>

#include "lib/io/table/grid.hpp"

namespace katspp::io {

/// For labels that a table lacks, or the row that a triangle leaves out.
inline constexpr int kAbsent = -1;

inline constexpr std::string_view kAmbiguousLabels =
    "it is ambiguous whether the first row and column are labels or costs; say which with --labels";

struct MatrixLayout {
  const Grid* grid = nullptr;
  /// All layouts are judged on the rows of the grid above this one.
  int judged_end = 0;
  int header = kAbsent;
  int label_column = kAbsent;
  /// The columns of the grid from `left` up to `right` hold the costs, totals and remarks.
  int left = 0;
  int right = 0;
  /// How far to the left of its column a label stands: 1 in a header that has no corner.
  int shift = 0;
  /// The grid's row for each row of the matrix, and likewise its columns.
  std::vector<int> rows;
  std::vector<int> columns;
  /// The rows rise or fall by one cost, or one is left out.
  bool is_triangle = false;
  /// The rows of an upper triangle may be short at their start, not at their end.
  bool right_aligned = false;
  /// The header repeats the labels of the rows.
  bool matched = false;

  int support = 0;
  /// Why it does not fit, and in which row of the grid. Empty if it fits.
  std::string misfit;
  int misfit_row = 0;
  std::vector<std::string> notices;

  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
  [[nodiscard]] int breadth() const { return static_cast<int>(columns.size()); }
  [[nodiscard]] bool has_header() const { return header != kAbsent; }
  [[nodiscard]] bool has_row_labels() const { return label_column != kAbsent; }
  [[nodiscard]] Labels labels() const {
    return Labels{int{has_row_labels()} + 2 * int{has_header()}};
  }
  [[nodiscard]] bool routing() const { return grid->source().is_routing(); }
  [[nodiscard]] int filled(int row) const { return rows[row] < 0 ? 0 : (*grid)[rows[row]].filled; }
  [[nodiscard]] int widest() const;
  /// Whether a row of the grid is a node's, although it has few costs or none.
  [[nodiscard]] bool is_label_row(int row) const;
  /// The label above a column of the grid.
  [[nodiscard]] std::string_view heading(int at) const { return grid->cell(header, at - shift); }
  /// Empty if the table has none.
  [[nodiscard]] Fields row_labels() const;
  [[nodiscard]] Fields column_labels() const;
  /// The grid's column for a cell of the matrix.
  [[nodiscard]] int column_at(int row, int column) const {
    const int at = columns[column] - (right_aligned ? right - filled(row) : 0);
    return at >= left ? at : kAbsent;
  }
  /// The contents of the judged cells from (row, column) on, in steps of (down, across).
  [[nodiscard]] Fields line(int row, int column, int down, int across) const;
  [[nodiscard]] Fields diagonal() const { return line(0, 0, 1, 1); }

  /// Keeps the first cause.
  template <typename... Parts>
  void reject(int row, fmt::format_string<Parts...> cause, Parts&&... parts) {
    if (misfit.empty()) {
      misfit = fmt::format(cause, std::forward<Parts>(parts)...);
      misfit_row = std::max(row, 0);
    }
  }
};

/// Refuses a grid that no layout fits, or that two fit equally well.
MatrixLayout choose_matrix_layout(const Grid& grid);

/// Finds the columns, and the further rows that have only a label. For routing, row i and column i
/// are then one node. Rejects the layout if its shape is wrong.
void shape_matrix(MatrixLayout& layout);

/// Adds the support of the labels and the diagonal, and rejects labels that have too little.
void weigh_matrix(MatrixLayout& layout, bool labels_are_stated);

}  // namespace katspp::io
