// A table with no header, no label column, or with labels that differ between the two.
#include <fmt/core.h>

#include <numeric>
#include <set>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/table/table_layout.hpp"

namespace katspp::io {
namespace {

/// The rows from `top_` up to `end_` hold the matrix, after `offset_` cells of label.
class ShapeReader {
 public:
  explicit ShapeReader(const Table& table)
      : table_(table), is_assignment_(table.source().options.keep_diagonal) {
    find_body();
    int words = 0;
    for (int row = top_; row < end_; ++row) {
      words += is_word(content_of(table[row].first)) ? 1 : 0;
      filled_ = std::max(filled_, table[row].filled);
    }
    offset_ = 2 * words > height() || (words > 0 && filled_ > height()) ? 1 : 0;
  }

  TableLayout layout() && {
    take_numeric_labels();
    TableLayout layout{.rows = body_rows()};
    if (!is_assignment_) {
      layout.right_aligned = is_descending_staircase(table_, layout.rows);
      complete_triangle(layout);
    }
    const int size = checked_node_count(table_.source(), layout.rows.size());
    if (size == height()) {
      require_square();
    }
    layout.columns.resize(offset_ + size, kNotInTable);
    std::iota(layout.columns.begin() + offset_, layout.columns.end(), 0);
    layout.labels = names(layout.rows);
    return layout;
  }

 private:
  [[nodiscard]] int height() const { return end_ - top_; }
  [[nodiscard]] int breadth() const { return filled_ - offset_; }

  [[nodiscard]] std::vector<int> body_rows() const {
    std::vector<int> rows(height());
    std::iota(rows.begin(), rows.end(), top_);
    return rows;
  }

  [[nodiscard]] Cells first_column(int top) const {
    Cells cells;
    for (int row = top; row < end_; ++row) {
      cells.push_back(table_[row].first);
    }
    return cells;
  }

  [[nodiscard]] Cells cells_from(int row, int column) const {
    const Cells cells = table_.cells(row);
    return {cells.begin() + column, cells.end()};
  }

  /// The contents of the cells from (top, left) down, moving `step` columns a row.
  [[nodiscard]] Cells line_from(int top, int left, int step) const {
    Cells cells;
    for (int i = 0; i < kRowsJudged && top + i < end_; ++i) {
      cells.push_back(table_.content(top + i, left + i * step));
    }
    return cells;
  }

  /// All nil, or all the same large number.
  static bool is_diagonal(const Cells& cells) {
    constexpr double kLeastStandIn = 999;
    return std::all_of(cells.begin(), cells.end(), is_nil) ||
           (cells.size() > 1 && std::equal(cells.begin() + 1, cells.end(), cells.begin()) &&
            parse_real(cells[0]).value_or(0) >= kLeastStandIn);
  }

  /// A row such as "Year,2024" beside rows that are much wider.
  [[nodiscard]] bool is_remark(int row, int neighbour) const {
    return table_[row].filled <= 2 && table_[neighbour].filled > table_[row].filled + 1 &&
           (is_word(content_of(table_[row].first)) || (row < neighbour && table_[row].width == 1));
  }

  void find_body() {
    const int widest = table_.widest_data_row();
    for (top_ = widest; top_ > 0 && table_[top_ - 1].is_data && !is_remark(top_ - 1, top_);) {
      --top_;
    }
    for (end_ = table_.size(); !table_[end_ - 1].is_data;) {
      --end_;
    }
    while (end_ - 1 > widest &&
           (!table_[end_ - 1].is_data || is_remark(end_ - 1, end_ - 2) ||
            (is_total(content_of(table_[end_ - 1].first)) &&
             !is_nil(table_.content(end_ - 1, table_[end_ - 1].filled - 1))))) {
      --end_;
    }
    for (int row = 0; row < table_.size(); ++row) {
      if (table_[row].is_data && (row < top_ || row >= end_)) {
        skipped_.push_back(row);
      }
    }
  }

  /// Numbers are labels where they make the rest a square that has a diagonal.
  void take_numeric_labels() {
    const auto are_labels = [&](const Cells& cells, int top, int left) {
      const Numbering numbering = numbering_of(cells);
      if (is_assignment_) {
        const bool counts = numbering == Numbering::kConsecutive && cells.size() > 2;
        if (counts) {
          table_.source().notice("the first row or column counts upwards, and is read as labels");
        }
        return counts;
      }
      const auto is_name = [](std::string_view cell) {
        return is_word(content_of(cell)) && !is_nil(content_of(cell));
      };
      return (numbering != Numbering::kNone || std::any_of(cells.begin(), cells.end(), is_name)) &&
             is_diagonal(line_from(top, left, 1));
    };
    const std::string_view corner = content_of(table_[top_].first);
    if (height() == breadth() + 1 && table_[top_].filled == filled_ &&
        are_labels(cells_from(top_, offset_), top_ + 1, offset_)) {
      numeric_header_ = top_++;
    } else if (offset_ == 0 && breadth() == height() + 1 && height() > 1) {
      const bool blank = corner.empty() && is_diagonal(line_from(top_, 1, 1)) &&
                         is_diagonal(line_from(top_, 0, 0));
      offset_ = blank || are_labels(first_column(top_), top_, 1) ? 1 : 0;
    } else if (offset_ == 0 && breadth() == height() && height() > 2 && !is_value(corner) &&
               table_.content(top_ + 1, 1) != corner) {
      take_unlike_numberings();
    }
  }

  /// Under a corner that is no cost, such as rows from 0 and columns from 1.
  void take_unlike_numberings() {
    const Numbering across = numbering_of(cells_from(top_, 1));
    const Numbering down = numbering_of(first_column(top_ + 1));
    const Numbering least = std::min(across, down);
    if (least == Numbering::kConsecutive ||
        (least != Numbering::kNone && !is_nil(content_of(table_[top_].first)))) {
      numeric_header_ = top_++;
      offset_ = 1;
    } else if (least == Numbering::kRising ||
               (std::max(across, down) == Numbering::kConsecutive && height() > 3)) {
      fail_ambiguous_labels(table_, top_);
    }
  }

  [[nodiscard]] bool is_rising_staircase() const {
    for (int i = 0; i < height(); ++i) {
      if (table_[top_ + i].filled != offset_ + i + 1) {
        return false;
      }
    }
    return height() > 1;
  }

  [[nodiscard]] bool is_padded_upper_triangle() const {
    const Cells diagonal = line_from(top_, offset_, 1);
    const Cells left = line_from(top_, offset_, 0);
    const auto is_blank = [](std::string_view content) { return content.empty(); };
    return breadth() == height() + 1 && height() > 1 &&
           std::all_of(diagonal.begin(), diagonal.end(), is_blank) &&
           std::all_of(left.begin(), left.end(), is_blank);
  }

  /// A triangle without its diagonal has one node more than it has rows of costs.
  void complete_triangle(TableLayout& layout) const {
    const bool lower = is_rising_staircase();
    if (lower || layout.right_aligned) {
      const Cells edge = line_from(top_, offset_, lower ? 1 : 0);
      if (is_diagonal(edge)) {
        return;
      }
      if (std::any_of(edge.begin(), edge.end(), is_nil)) {
        table_.fail_at(top_,
                       "the rows form a triangle, but it is ambiguous whether its edge is the "
                       "diagonal, as only some of it is 0; write the whole matrix");
      }
    } else if (!is_padded_upper_triangle()) {
      return;
    }
    const int beside = lower ? top_ - 1 : end_;
    const bool has_label = beside >= 0 && beside < table_.size() && table_[beside].filled == 1;
    if (offset_ > 0 && !has_label) {
      table_.fail_at(lower ? top_ : end_ - 1,
                     fmt::format("the triangle lacks the row of its {} node; add that row, with "
                                 "its label alone",
                                 lower ? "first" : "last"));
    }
    layout.rows.insert(lower ? layout.rows.begin() : layout.rows.end(),
                       offset_ > 0 ? beside : kNotInTable);
  }

  void require_square() const {
    // The last column is blank if its node cannot be reached.
    const bool blank_last = breadth() + 1 == height() && table_[top_].width > filled_ &&
                            is_diagonal(line_from(top_, offset_, 1));
    if (breadth() == height() || blank_last) {
      return;
    }
    const int widest = table_.widest_data_row();
    if (const std::string_view last = table_.content(widest, filled_ - 1);
        is_word(last) && !is_nil(last)) {
      table_.fail_at(widest,
                     fmt::format("{} in the last column is not a number", text::excerpt(last)));
    }
    if (table_[widest].width > table_[widest == top_ ? end_ - 1 : top_].width) {
      table_.fail_at(widest,
                     fmt::format("this row has {}, but the matrix has {}",
                                 text::counted(breadth(), "cost"), text::counted(height(), "row")));
    }
    constexpr int kWidestList = 5;
    const bool is_list = filled_ <= kWidestList && height() > filled_;
    table_.fail_at(top_,
                   fmt::format("the matrix is not square: it has {} of {}{}",
                               text::counted(height(), "row"), text::counted(breadth(), "cost"),
                               is_list ? "; a list of arcs needs the header from,to,cost, "
                                         "and coordinates need TSPLIB's format"
                                       : ""));
  }

  /// The nearest row above the costs that has a distinct label for each node.
  [[nodiscard]] Cells header_labels(int size) const {
    if (numeric_header_ != kNotInTable) {
      return cells_from(numeric_header_, offset_);
    }
    int misfit = kNotInTable;
    for (int row = top_ - 1; row >= std::max(0, top_ - kRowsJudged); --row) {
      const int corner = table_[row].filled - size;
      const bool spare_corner = content_of(table_[row].first).empty() || table_[row].first == "#";
      if ((corner == 0 && !spare_corner) || (corner == 1 && (offset_ == 1 || spare_corner))) {
        Cells labels = cells_from(row, corner);
        if (std::set(labels.begin(), labels.end()).size() == labels.size()) {
          return labels;
        }
      } else if (!table_[row].is_data && table_[row].filled > std::max(size, 2)) {
        misfit = row;
      }
    }
    // Between spaces, a title has any number of words.
    if (misfit != kNotInTable && table_.separator() != ' ') {
      table_.fail_at(misfit, fmt::format("the header has {}, but the matrix has {}",
                                         text::counted(table_[misfit].filled, "cell"),
                                         text::counted(size, "row")));
    }
    return {};
  }

  /// Without row labels, only the zeros can show that the columns were moved.
  void refuse_shuffled_columns() const {
    std::set<std::ptrdiff_t> columns;
    bool on_diagonal = true;
    for (int i = 0; i < std::min(height(), kRowsJudged); ++i) {
      const Cells cells = cells_from(top_ + i, offset_);
      const auto is_zero = [](std::string_view cell) { return parse_whole(content_of(cell)) == 0; };
      const std::ptrdiff_t column =
          std::find_if(cells.begin(), cells.end(), is_zero) - cells.begin();
      if (table_[top_ + i].filled != filled_ ||
          std::count_if(cells.begin(), cells.end(), is_zero) != 1 ||
          !columns.insert(column).second) {
        return;
      }
      on_diagonal &= column == i;
    }
    if (!on_diagonal && !is_diagonal(line_from(top_, offset_, 1))) {
      table_.fail_at(top_,
                     "the zeros are off the diagonal, so the columns seem to be in another order "
                     "than the rows; give each row its label");
    }
  }

  [[nodiscard]] Cells names(const std::vector<int>& rows) const {
    for (const int row : skipped_) {
      table_.notice_skipped(row);
    }
    Cells header = header_labels(static_cast<int>(rows.size()));
    if (offset_ == 0 || content_of(table_[top_].first).empty()) {
      if (!header.empty() && !is_assignment_ && std::ssize(rows) == height()) {
        refuse_shuffled_columns();
      }
      return is_assignment_ ? Cells() : header;
    }
    Cells labels;
    for (const int row : rows) {
      labels.push_back(table_[row].first);
    }
    if (header.empty() || is_assignment_) {
      return labels;
    }
    if (std::ssize(rows) == height() && !is_diagonal(line_from(top_, offset_, 1))) {
      table_.fail_at(top_,
                     "rows and columns have different labels, and the diagonal is not 0; routing "
                     "needs the same nodes on both sides");
    }
    table_.source().notice("rows and columns have different labels, and are paired by position");
    return numbering_of(labels) == Numbering::kConsecutive && numeric_header_ == kNotInTable
               ? header
               : labels;
  }

  const Table& table_;
  bool is_assignment_;
  int top_ = 0;
  int end_ = 0;
  int filled_ = 0;
  int offset_ = 0;
  int numeric_header_ = kNotInTable;
  std::vector<int> skipped_;
};

}  // namespace

TableLayout layout_by_shape(const Table& table) {
  return ShapeReader(table).layout();
}

bool is_descending_staircase(const Table& table, const std::vector<int>& rows) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const TableRow& row = table[rows[i]];
    if (row.filled + 1 != table[rows[i - 1]].filled || row.width > row.filled + 1 ||
        row.width >= table[rows[i - 1]].width) {
      return false;
    }
  }
  return rows.size() > 1 && !table.source().options.keep_diagonal;
}

}  // namespace katspp::io
