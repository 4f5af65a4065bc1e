#include "lib/io/table/grid.hpp"

#include <fmt/core.h>

#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::io {
namespace {

constexpr int kCellsJudged = 16;

/// The cells up to the last that is not blank. Returns how many there were in all.
int split_filled(Dialect dialect, std::string_view row, Fields& cells) {
  dialect.split(row, cells);
  const auto width = static_cast<int>(cells.size());
  while (!cells.empty() && content_of(cells.back()).empty()) {
    cells.pop_back();
  }
  return width;
}

}  // namespace

Grid::Grid(const Source& source, std::string_view text, Dialect dialect, int most_rows)
    : source_(&source), dialect_(dialect), end_(text.data() + text.size()) {
  for (Fields cells; !text.empty() && size() < most_rows;) {
    GridRow row{dialect.take_row(text)};
    // NumPy writes a header as a comment.
    row.text.remove_prefix(rows_.empty() && row.text.starts_with("# ") ? 2 : 0);
    // A full row without quotes is counted, which is quicker than splitting it.
    dialect.split(row.text, cells, kCellsJudged + 1);
    const bool is_full = !cells.back().empty() && text::is_digit(row.text.back()) &&
                         row.text.find('"') == std::string::npos && dialect.separator != ' ';
    row.width = is_full ? 1 + static_cast<int>(std::ranges::count(row.text, dialect.separator))
                        : split_filled(dialect, row.text, cells);
    row.filled = is_full ? row.width : static_cast<int>(cells.size());
    if (row.filled > 0 && !(cells[0] == "#" && dialect.separator == ' ' && size() > 0)) {
      rows_.push_back(judged(row, cells));
    }
  }
}

GridRow Grid::judged(GridRow row, const Fields& cells) {
  int costs = 0;
  int words = 0;
  int nils = 0;
  bool any_unit = false;
  for (int i = 0; i < std::ssize(cells) && costs + words < kCellsJudged; ++i) {
    const std::string_view content = content_of(cells[i]);
    row.lead += int{content.empty() && row.lead == i};
    const bool is_quantity = i > row.lead && has_unit(content);
    const bool is_no_label = i > 0 || row.filled == 1;
    any_unit |= is_quantity;
    costs += int{is_quantity || (is_no_label && is_cost(content))};
    words += int{i > row.lead && !is_quantity && is_word(content)};
    nils += int{is_no_label && is_word(content) && is_nil(content)};
  }
  rows_with_units_ += int{any_unit};
  row.has_words = words > 0;
  row.is_data = std::max(costs, nils) >= std::max(words - (costs > 0 ? nils : 0), 1);
  return row;
}

bool Grid::is_cost(std::string_view content) const {
  return is_value(content) || (has_units() && has_unit(content)) ||
         (!content.empty() && content == source_->options.missing);
}

std::string_view Grid::cell(int row, int column) const {
  if (row < 0 || row >= size() || column < 0 || column >= rows_[row].filled) {
    return {};
  }
  Fields few;
  Fields& cells = row < 2 * kRowsJudged ? split_rows_[row] : few;
  if (std::ssize(cells) <= column) {
    dialect_.split(rows_[row].text, cells, 2 * column + 1);
  }
  return column < std::ssize(cells) ? cells[column] : std::string_view();
}

Fields Grid::contents(int row) const {
  Fields cells;
  split_filled(dialect_, rows_[row].text, cells);
  std::ranges::transform(cells, cells.begin(), content_of);
  return cells;
}

void Grid::for_each_row(int top,
                        const std::function<void(std::string_view, Fields&)>& visit) const {
  Fields cells;
  for (std::string_view text(rows_[top].text.data(), end_); !text.empty();) {
    const std::string_view row = dialect_.take_row(text);
    split_filled(dialect_, row, cells);
    if (!cells.empty() && !(cells[0] == "#" && dialect_.separator == ' ')) {
      visit(row, cells);
    }
  }
}

void Grid::notice_skipped(int count, const Fields& others) const {
  std::vector<std::string> rows;
  for (int i = 0; i < count + std::ssize(others); ++i) {
    const std::string_view row = text::trimmed(i < count ? rows_[i].text : others[i - count]);
    const std::string_view filled = row.substr(0, row.find_last_not_of(dialect_.separator) + 1);
    rows.push_back(
        text::excerpt(std::ranges::count(filled, '"') == 2 ? content_of(filled) : filled));
  }
  if (!rows.empty()) {
    source_->notice(
        fmt::format("skipping {}: {}", text::counted(rows.size(), "row"), text::listed(rows)));
  }
}

}  // namespace katspp::io
