// A table whose header repeats the labels of its rows, in any order.
#include <fmt/core.h>

#include <map>
#include <set>

#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/table/table_layout.hpp"

namespace katspp::io {
namespace {

/// Equal for labels that differ only in letter case, outer space, or as 1 and 1.0.
std::string folded_label(std::string_view cell) {
  const std::string label = label_of(cell);
  const std::optional<std::int64_t> number = parse_whole(text::trimmed(label));
  return number && std::abs(*number) < kMissing ? std::to_string(*number)
                                                : text::lower_case(text::trimmed(label));
}

struct LabelHeader {
  int row = 0;
  /// The label of column i + 1.
  Cells labels;
  int matches = 0;
};

bool starts_symmetric(const Table& table, int top, int size) {
  constexpr int kNodesCompared = 8;
  for (int i = 1; i < std::min(size, kNodesCompared); ++i) {
    for (int j = 1; j < i; ++j) {
      if (table.content(top + i, j) != table.content(top + j, i)) {
        return false;
      }
    }
  }
  return true;
}

/// The first row of a symmetric matrix repeats its first column too, so numbers need more to show
/// that they are labels: a corner that is unlike the diagonal.
bool numbers_are_labels(const Table& table, const LabelHeader& header, std::string_view corner) {
  const auto size = static_cast<int>(header.labels.size());
  const Numbering numbering = numbering_of(header.labels);
  if (is_value(corner) || header.row + size >= table.size()) {
    return false;
  }
  if (!is_nil(corner)) {
    return true;
  }
  if (std::ssize(std::set(header.labels.begin(), header.labels.end())) < size) {
    return false;
  }
  bool same_order = true;
  for (int i = 1; i <= std::min(size, kRowsJudged); ++i) {
    if (table.content(header.row + i, i) != corner) {
      return true;
    }
    same_order &= folded_label(table[header.row + i].first) == folded_label(header.labels[i - 1]);
  }
  if (!corner.empty() || !same_order || size == 1 || numbering == Numbering::kNone) {
    return false;
  }
  if (!starts_symmetric(table, header.row, size + 1) ||
      (numbering == Numbering::kConsecutive && size > 2)) {
    return true;
  }
  if (numbering != Numbering::kDistinct) {
    fail_ambiguous_labels(table, header.row);
  }
  table.source().notice(kEdgesAreCosts);
  return false;
}

std::optional<LabelHeader> as_header(const Table& table, int row,
                                     const std::map<std::string, int>& last_row_of) {
  const auto names_later_row = [&](std::string_view cell) {
    const auto found = last_row_of.find(folded_label(cell));
    return found != last_row_of.end() && found->second > row && !found->first.empty();
  };
  LabelHeader header{row, table.cells(row)};
  const std::string_view corner = content_of(header.labels[0]);
  const std::string folded_corner = folded_label(header.labels[0]);
  // R and pandas may leave the corner out.
  const bool cornerless =
      names_later_row(header.labels[0]) &&
      std::none_of(header.labels.begin() + 1, header.labels.end(),
                   [&](std::string_view cell) { return folded_label(cell) == folded_corner; }) &&
      (is_word(corner) || (table[row].filled > 1 && table[row].width + 1 == table[row + 1].width));
  header.labels.erase(header.labels.begin(), header.labels.begin() + (cornerless ? 0 : 1));
  LabelHeader numbers{row};
  int words_matched = 0;
  for (const std::string_view label : header.labels) {
    const int match = names_later_row(label) ? 1 : 0;
    header.matches += match;
    if (is_value(content_of(label))) {
      numbers.labels.push_back(label);
      numbers.matches += match;
    } else if (!is_total(content_of(label))) {
      words_matched += match;
    }
  }
  if (header.matches == 0 || 2 * header.matches < std::ssize(header.labels)) {
    return std::nullopt;
  }
  if (words_matched == 0 && !numbers.labels.empty() &&
      (numbers.matches < std::ssize(numbers.labels) ||
       !numbers_are_labels(table, numbers, cornerless ? "corner" : corner))) {
    return std::nullopt;
  }
  return header;
}

std::optional<LabelHeader> find_label_header(const Table& table) {
  constexpr int kRowsSearched = 64;
  std::map<std::string, int> last_row_of;
  for (int row = 0; row < table.size(); ++row) {
    last_row_of[folded_label(table[row].first)] = row;
  }
  std::optional<LabelHeader> best;
  const int last = std::min(table.widest_data_row(), kRowsSearched);
  for (int row = 0; row <= last; ++row) {
    std::optional<LabelHeader> header = as_header(table, row, last_row_of);
    if (header && (!best || header->matches > best->matches)) {
      best = std::move(header);
    }
    // A header lies above all costs. Only a narrow row, such as "Year,2024", may be a title.
    if (table[row].is_data && table[row].filled > 2) {
      break;
    }
  }
  return best;
}

/// Joins each row to its column, and decides about those that are left over.
class LabelMatcher {
 public:
  LabelMatcher(const Table& table, LabelHeader header) : table_(table), header_(std::move(header)) {
    // Labels are compared exactly if folding would confuse two of them.
    std::set<std::string> exact;
    std::set<std::string> folded;
    for (const std::string_view label : header_.labels) {
      exact.insert(label_of(label));
      folded.insert(folded_label(label));
    }
    const auto key = exact.size() == folded.size() ? folded_label : label_of;
    std::multimap<std::string, int> free_columns;
    for (int column = 1; column <= std::ssize(header_.labels); ++column) {
      free_columns.emplace(key(label(column)), column);
    }
    for (int row = header_.row + 1; row < table.size(); ++row) {
      const std::string name = key(table[row].first);
      const auto found = free_columns.lower_bound(name);
      if (found != free_columns.end() && found->first == name && !name.empty()) {
        column_of_row_[row] = found->second;
        free_columns.erase(found);
      } else if (table[row].is_data) {
        lone_rows_.push_back(row);
      }
    }
    for (const auto& entry : free_columns) {
      lone_columns_.push_back(entry.second);
    }
    std::sort(lone_columns_.begin(), lone_columns_.end());
  }

  TableLayout layout() && {
    drop_totals();
    std::erase_if(lone_columns_, [&](int column) { return drops_column(column); });
    std::erase_if(lone_rows_, [&](int row) { return drops_row(row); });
    pair_leftovers();
    TableLayout layout{.columns = std::vector<Node>(header_.labels.size() + 1, kNotInTable)};
    for (const auto& [row, column] : column_of_row_) {
      layout.columns[column] = static_cast<Node>(layout.rows.size());
      layout.rows.push_back(row);
      layout.labels.push_back(table_[row].first);
    }
    // An assignment speaks of columns by their place in the file.
    Node place = 0;
    for (Node& node : layout.columns) {
      node = node != kNotInTable && table_.source().options.keep_diagonal ? place++ : node;
    }
    layout.right_aligned = is_descending_staircase(table_, layout.rows);
    return layout;
  }

 private:
  [[nodiscard]] std::string_view label(int column) const { return header_.labels[column - 1]; }

  /// A last row and column that share the label "Total" are no node.
  void drop_totals() {
    if (column_of_row_.size() < 2) {
      return;
    }
    const auto [row, column] = *column_of_row_.rbegin();
    const std::string_view corner = table_.content(row, column);
    if (is_total(content_of(label(column))) && (corner.empty() || !is_nil(corner))) {
      column_of_row_.erase(row);
      lone_rows_.push_back(row);
      lone_columns_.push_back(column);
    }
  }

  [[nodiscard]] bool drops_column(int column) const {
    bool has_values = false;
    bool has_words = false;
    int judged = 0;
    for (auto at = column_of_row_.begin(); at != column_of_row_.end() && judged++ < kRowsJudged;
         ++at) {
      const std::string_view content = table_.content(at->first, column);
      has_values = has_values || is_value(content);
      has_words = has_words || is_word(content);
    }
    if (is_total(content_of(label(column))) || (has_words && !has_values)) {
      table_.source().notice(fmt::format("the column {} is not part of the matrix, and is skipped",
                                         text::excerpt(label_of(label(column)))));
      return true;
    }
    return !has_values && content_of(label(column)).empty();
  }

  [[nodiscard]] bool drops_row(int row) const {
    const bool is_note = table_[row].filled <= 2 && column_of_row_.size() > 2 &&
                         lone_columns_.empty() && row > column_of_row_.rbegin()->first;
    const Cells cells = table_.cells(row);
    const bool is_rule = std::none_of(cells.begin(), cells.end(), [](std::string_view cell) {
      return !content_of(cell).empty() && !is_gap(content_of(cell));
    });
    if (!is_note && !is_rule && !is_total(content_of(table_[row].first))) {
      return false;
    }
    table_.notice_skipped(row);
    return true;
  }

  /// A label that is spelt in two ways still has its zero on the diagonal.
  void pair_leftovers() {
    const bool blank_diagonal =
        !column_of_row_.empty() &&
        table_.content(column_of_row_.begin()->first, column_of_row_.begin()->second).empty();
    const std::size_t pairs = std::min(lone_rows_.size(), lone_columns_.size());
    if (lone_columns_.size() > pairs) {
      table_.fail_at(header_.row,
                     fmt::format("the matrix is not square: the column {} has no row",
                                 text::excerpt(label_of(label(lone_columns_[pairs])))));
    }
    if (lone_rows_.size() > pairs) {
      table_.fail_at(lone_rows_[pairs],
                     fmt::format("the matrix is not square: the row {} has no column of its own",
                                 text::excerpt(label_of(table_[lone_rows_[pairs]].first))));
    }
    for (std::size_t i = 0; i < pairs; ++i) {
      const int row = lone_rows_[i];
      const int column = column_of_row_[row] = lone_columns_[i];
      if (table_.source().options.keep_diagonal) {
        continue;
      }
      const std::string both =
          fmt::format("the row {} and the column {}", text::excerpt(label_of(table_[row].first)),
                      text::excerpt(label_of(label(column))));
      const std::string_view own = table_.content(row, column);
      if (!is_nil(own) || own.empty() != blank_diagonal) {
        table_.fail_at(row, both + " have no counterpart; rows and columns must be the same nodes");
      }
      table_.source().notice(both + " are taken as the same node");
    }
  }

  const Table& table_;
  LabelHeader header_;
  std::map<int, int> column_of_row_;
  std::vector<int> lone_rows_;
  std::vector<int> lone_columns_;
};

}  // namespace

std::optional<TableLayout> layout_by_labels(const Table& table) {
  std::optional<LabelHeader> header = find_label_header(table);
  if (!header) {
    return std::nullopt;
  }
  checked_node_count(table.source(), header->labels.size());
  return LabelMatcher(table, std::move(*header)).layout();
}

void fail_ambiguous_labels(const Table& table, int row) {
  table.fail_at(row,
                "it is ambiguous whether the first row and column are labels or costs; write a "
                "word in the corner if they are labels, or 0 if they are costs");
}

}  // namespace katspp::io
