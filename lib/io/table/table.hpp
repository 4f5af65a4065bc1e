// Tables as people save them: CSV and its kin, and the lists of MatrixMarket and DIMACS.
//
// The text becomes a grid of cells, on which a few layouts are tried: a list of arcs, a list of
// points, and a matrix with each choice of labels. With the option `keep_diagonal` a matrix may be
// any rectangle, and keeps the order of the file.
#pragma once

#include <memory>
#include <variant>

#include "lib/io/points/point_list.hpp"
#include "lib/io/table/cost_reader.hpp"
#include "lib/io/table/matrix_layout.hpp"

namespace katspp::io {

/// The matrix of a table, read one row at a time.
class CostGrid {
 public:
  /// Gives a notice of all that is neither a cost nor a label.
  explicit CostGrid(std::unique_ptr<Grid> grid);

  [[nodiscard]] int rows() const { return layout_.height(); }
  [[nodiscard]] int columns() const { return layout_.breadth(); }
  [[nodiscard]] const MatrixLayout& layout() const { return layout_; }

  /// Gives `take` the column and the Cell of each cell that the row has, in the order of the
  /// columns. For routing, the diagonal is not read.
  template <typename Taker>
  void read_row(int row, Taker take) {
    visit_row(row, [&](int column, std::string_view text) {
      if (const std::optional<Number> number = costs_.plain(text)) {
        take(column, Cell{text, *number, false});
      } else {
        take(column, costs_.read(text, layout_.columns[column]));
      }
    });
  }

 private:
  template <typename Visitor>
  void visit_row(int row, Visitor visit) {
    if (layout_.rows[row] == kAbsent) {
      return;
    }
    grid_->dialect().split((*grid_)[layout_.rows[row]].text, fields_);
    const int diagonal = layout_.routing() ? row : kAbsent;
    for (int column = 0, end = columns(); column < end; ++column) {
      const auto at = static_cast<std::size_t>(layout_.column_at(row, column));
      if (at < fields_.size() && column != diagonal) {
        visit(column, fields_[at]);
      }
    }
  }

  std::unique_ptr<Grid> grid_;
  MatrixLayout layout_;
  CostReader costs_;
  Fields fields_;
};

/// Nothing for a table of another kind. `head` need hold only the first rows.
std::optional<ArcList> read_arc_list(const Grid& head);
std::optional<PointList> read_point_list(const Grid& head);

/// Nodes may be named "source" or "x" too. Then the rows have those labels, or a diagonal.
bool heads_a_matrix(const Grid& head, int header, bool diagonal_counts);

using Table = std::variant<CostGrid, ArcList, PointList>;

/// The source must outlive the table.
Table parse_table(const Source& source);

/// Refuses a table that is not square, or has a negative cost.
Instance read_table(const Source& source);

}  // namespace katspp::io
