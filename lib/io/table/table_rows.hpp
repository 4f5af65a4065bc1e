// A table's rows, each summed up so that its role can be judged without reading it again.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"
#include "lib/io/table/table_cells.hpp"

namespace katspp::io {

struct TableRow {
  std::string_view text;
  std::string_view first;
  int width = 0;
  /// The width without trailing empty cells.
  int filled = 0;
  /// It is a lone value, or after its first cell there are values and no more words than those.
  bool is_data = false;
};

/// The rows that are not blank. A label column is moved to the front, from the right or from behind
/// empty columns.
class Table {
 public:
  Table(const Source& source, std::string_view text, Dialect dialect);

  [[nodiscard]] const Source& source() const { return *source_; }
  [[nodiscard]] char separator() const { return dialect_.separator; }
  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  const TableRow& operator[](int row) const { return rows_[row]; }
  /// The first of the data rows that are filled farthest.
  [[nodiscard]] int widest_data_row() const;

  void split(int row, Cells& cells) const;
  /// The cells of a row up to its last filled one.
  [[nodiscard]] Cells cells(int row) const;
  /// The content of one cell, or nothing past the row's end. Takes time linear in the row.
  [[nodiscard]] std::string_view content(int row, int column) const;

  [[noreturn]] void fail_at(int row, std::string_view cause) const {
    source_->fail_at(rows_[row].text, cause);
  }
  void notice_skipped(int row) const;

 private:
  /// Returns the empty columns to the left of a label column.
  int summarise(std::string_view text);
  /// The last column if it repeats the header's labels while the first holds costs, or else 0.
  [[nodiscard]] int label_column_at_right() const;

  const Source* source_;
  Dialect dialect_;
  int margin_ = 0;
  int label_column_ = 0;
  std::vector<TableRow> rows_;
};

/// How many rows are looked at to judge a column or the diagonal.
inline constexpr int kRowsJudged = 32;

/// Whether a cell says "no cost", as on the diagonal of most matrices: 0, a gap, an x or nothing.
bool is_nil(std::string_view content);

/// Whether a label is that of a spreadsheet's totals.
bool is_total(std::string_view content);

/// How closely cells resemble a numbering of nodes. Each value implies those before it.
enum class Numbering { kNone, kDistinct, kRising, kConsecutive };
Numbering numbering_of(const Cells& cells);

}  // namespace katspp::io
