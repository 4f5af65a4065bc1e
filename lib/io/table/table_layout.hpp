// Where in a table the matrix lies: among titles, footnotes, a header and a label column.
//
// The labels decide if the header repeats those of the rows. Otherwise the shape does.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/io/table/table_rows.hpp"

namespace katspp::io {

/// For a cell that belongs to no node, or a node whose row a triangle leaves out.
inline constexpr int kNotInTable = -1;

struct TableLayout {
  /// The table's row for each node.
  std::vector<int> rows;
  /// The node of each cell of a full row.
  std::vector<Node> columns;
  /// The cell that names each node. Empty if the nodes are numbered.
  Cells labels;
  /// The rows of an upper triangle are short at their start, not at their end.
  bool right_aligned = false;
};

/// Nothing unless some row is a header whose labels are those of the rows below it.
std::optional<TableLayout> layout_by_labels(const Table& table);

/// Refuses a table that is neither a square nor a triangle.
TableLayout layout_by_shape(const Table& table);

/// Whether each of these rows is filled one cell less far than the one before, without padding.
bool is_descending_staircase(const Table& table, const std::vector<int>& rows);

inline constexpr std::string_view kEdgesAreCosts =
    "the first row and column are read as costs; if they are labels, write a word in the corner";

[[noreturn]] void fail_ambiguous_labels(const Table& table, int row);

}  // namespace katspp::io
