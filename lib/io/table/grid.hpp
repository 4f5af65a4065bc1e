// A table's text as a grid of cells. Rows are split on demand, so that no matrix is held twice.
#pragma once

#include <functional>
#include <map>

#include "lib/io/bytes/source.hpp"
#include "lib/io/table/dialect.hpp"

namespace katspp::io {

/// How many rows are looked at to judge a list, a column or the diagonal.
inline constexpr int kRowsJudged = 32;

struct GridRow {
  std::string_view text;
  /// The blank cells at its start, all its cells, and those up to the last that is not blank.
  int lead = 0;
  int width = 0;
  int filled = 0;
  /// Apart from a label, it starts with costs and no more words than those.
  bool is_data = false;
  bool has_words = false;
};

/// The rows that are not blank.
class Grid {
 public:
  /// Takes no more than `most_rows` rows. The source must outlive the grid.
  Grid(const Source& source, std::string_view text, Dialect dialect, int most_rows);

  [[nodiscard]] const Source& source() const { return *source_; }
  [[nodiscard]] Dialect dialect() const { return dialect_; }
  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  const GridRow& operator[](int row) const { return rows_[row]; }

  /// Otherwise a cell such as 8:00 is a label.
  [[nodiscard]] bool has_units() const { return rows_with_units_ > (size() > 2 ? 1 : 0); }
  [[nodiscard]] bool is_cost(std::string_view content) const;
  /// Neither blank nor a cost. A name is a word that does not stand for "no cost" either.
  [[nodiscard]] bool is_word(std::string_view it) const { return !it.empty() && !is_cost(it); }
  [[nodiscard]] bool is_name(std::string_view it) const { return is_word(it) && !is_nil(it); }
  [[nodiscard]] bool is_labelled(int row) const { return is_word(content(row, rows_[row].lead)); }

  /// Blank outside the grid. Quick in the first rows and columns.
  [[nodiscard]] std::string_view cell(int row, int column) const;
  [[nodiscard]] std::string_view content(int row, int at) const {
    return content_of(cell(row, at));
  }
  /// The contents of a row, up to its last filled cell.
  [[nodiscard]] Fields contents(int row) const;
  /// Visits the text and the filled cells of each row from `top` on, also past `most_rows`.
  void for_each_row(int top, const std::function<void(std::string_view, Fields&)>& visit) const;

  /// One notice for the first `count` rows and these others, if there are any.
  void notice_skipped(int count, const Fields& others) const;

 private:
  GridRow judged(GridRow row, const Fields& cells);

  const Source* source_;
  Dialect dialect_;
  const char* end_;
  int rows_with_units_ = 0;
  std::vector<GridRow> rows_;
  mutable std::map<int, Fields> split_rows_;
};

}  // namespace katspp::io
