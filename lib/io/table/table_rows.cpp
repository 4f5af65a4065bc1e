#include "lib/io/table/table_rows.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"
#include "lib/io/table/table_numbers.hpp"

namespace katspp::io {
namespace {

bool is_filled_cell(std::string_view cell) {
  return !content_of(cell).empty();
}

bool holds_data(const Cells& cells, int filled) {
  constexpr int kCellsJudged = 16;
  int values = 0;
  int words = 0;
  for (int i = 1; i < filled && values + words < kCellsJudged; ++i) {
    if (is_filled_cell(cells[i])) {
      ++(is_value(content_of(cells[i])) ? values : words);
    }
  }
  return filled == 1 ? is_value(content_of(cells[0])) : values > 0 && values >= words;
}

}  // namespace

Table::Table(const Source& source, std::string_view text, Dialect dialect)
    : source_(&source), dialect_(dialect) {
  const int margin = summarise(text);
  label_column_ = label_column_at_right();
  margin_ = label_column_ == 0 ? margin : 0;
  if (margin_ > 0 || label_column_ > 0) {
    summarise(text);
  }
}

int Table::summarise(std::string_view text) {
  constexpr std::size_t kMostRows = 2 * kMaxNodes;
  rows_.clear();
  int margin = kMaxNodes;
  bool labelled = false;
  Cells cells;
  while (!text.empty()) {
    std::string_view line = dialect_.take_row(text);
    // NumPy writes a header as a comment.
    line.remove_prefix(line.starts_with("# ") && separator() != ' ' && rows_.empty() ? 2 : 0);
    rows_.push_back({.text = line});
    split(size() - 1, cells);
    const auto filled =
        static_cast<int>(cells.rend() - std::find_if(cells.rbegin(), cells.rend(), is_filled_cell));
    if (filled == 0 || (separator() == ' ' && cells[0] == "#" && size() > 1)) {
      rows_.pop_back();
      continue;
    }
    rows_.back() = {line, cells[0], static_cast<int>(cells.size()), filled,
                    holds_data(cells, filled)};
    const auto lead = std::find_if(cells.begin(), cells.end(), is_filled_cell);
    if (rows_.back().is_data && lead - cells.begin() <= margin) {
      margin = static_cast<int>(lead - cells.begin());
      labelled = is_word(content_of(*lead));
    }
    if (rows_.size() > kMostRows) {
      source_->fail(fmt::format("the table has more rows than the limit of {} nodes", kMaxNodes));
    }
  }
  return labelled ? margin : 0;
}

int Table::label_column_at_right() const {
  for (int top = 0; top < std::min(size() - 2, kRowsJudged) && !rows_[top].is_data; ++top) {
    const Cells header = cells(top);
    const auto ends_in_label = [&](int row, int column) {
      const std::string_view last = content(row, column);
      return !is_word(content_of(rows_[row].first)) && is_word(last) &&
             std::any_of(header.begin(), header.end(),
                         [&](std::string_view cell) { return content_of(cell) == last; });
    };
    const int column = rows_[top + 1].filled - 1;
    if (column >= 2 && ends_in_label(top + 1, column) && ends_in_label(top + 2, column)) {
      return column;
    }
  }
  return 0;
}

int Table::widest_data_row() const {
  int widest = -1;
  for (int row = 0; row < size(); ++row) {
    if (rows_[row].is_data && (widest < 0 || rows_[row].filled > rows_[widest].filled)) {
      widest = row;
    }
  }
  if (widest < 0) {
    source_->fail(
        "found no rows of costs; the formats are TSPLIB, tables such as CSV, JSON and .npy");
  }
  return widest;
}

void Table::split(int row, Cells& cells) const {
  dialect_.split(rows_[row].text, cells);
  if (label_column_ < std::ssize(cells)) {
    std::rotate(cells.begin(), cells.begin() + label_column_, cells.begin() + label_column_ + 1);
  }
  cells.erase(cells.begin(), cells.begin() + std::min(margin_, static_cast<int>(cells.size())));
}

Cells Table::cells(int row) const {
  Cells cells;
  split(row, cells);
  cells.resize(rows_[row].filled);
  return cells;
}

std::string_view Table::content(int row, int column) const {
  return column < rows_[row].filled ? content_of(cells(row)[column]) : std::string_view();
}

void Table::notice_skipped(int row) const {
  source_->notice(fmt::format("the row {} is not part of the matrix, and is skipped",
                              text::excerpt(text::trimmed(rows_[row].text))));
}

bool is_nil(std::string_view content) {
  for (const char mark : {'.', ','}) {
    if (const std::optional<Number> number = parse_number(content, mark)) {
      return number->digits == 0;
    }
  }
  return text::is_one_of(content, {"", "x", "X", "*"}) || is_gap(content);
}

bool is_total(std::string_view content) {
  content.remove_suffix(content.ends_with(':') ? 1 : 0);
  return text::is_one_of(text::lower_case(content),
                         {"total", "totals", "grand total", "sum", "all", "average", "mean",
                          "summe", "gesamt", "totale", "totaal"});
}

Numbering numbering_of(const Cells& cells) {
  std::vector<std::int64_t> numbers;
  for (const std::string_view cell : cells) {
    const std::optional<std::int64_t> number = parse_whole(content_of(cell));
    if (!number) {
      return Numbering::kNone;
    }
    numbers.push_back(*number);
  }
  const bool rising = std::is_sorted(numbers.begin(), numbers.end());
  std::sort(numbers.begin(), numbers.end());
  if (numbers.empty() || std::adjacent_find(numbers.begin(), numbers.end()) != numbers.end()) {
    return Numbering::kNone;
  }
  if (!rising) {
    return Numbering::kDistinct;
  }
  const bool consecutive = (numbers[0] == 0 || numbers[0] == 1) &&
                           numbers.back() - numbers[0] + 1 == std::ssize(numbers);
  return consecutive ? Numbering::kConsecutive : Numbering::kRising;
}

}  // namespace katspp::io
