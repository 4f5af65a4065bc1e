// Matrices in CSV and its kin, as people save them.
#include "lib/io/table/table.hpp"

#include <fmt/core.h>

#include <ostream>
#include <set>
#include <utility>

#include "lib/base/text/csv_text.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/cost_rows.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/table/arc_list.hpp"
#include "lib/io/table/table_layout.hpp"
#include "lib/io/table/table_numbers.hpp"

namespace katspp::io {
namespace {

/// Reads the cells that a layout points to, and keeps count of those that are blank.
class CellReader {
 public:
  CellReader(const Table& table, const TableLayout& layout)
      : table_(table), layout_(layout), builder_(table.source(), layout.rows.size()) {}

  Instance read() && {
    const char mark = decimal_mark();
    for (Node from = 0; from < builder_.size(); ++from) {
      if (layout_.rows[from] != kNotInTable) {
        read_row(from, mark);
      }
    }
    const auto pairs = static_cast<std::size_t>(builder_.size()) * (builder_.size() - 1) / 2;
    if (!table_.source().options.keep_diagonal && pairs > 0 &&
        std::min(given_above_, given_below_) == 0 && given_above_ + given_below_ == pairs) {
      builder_.mirror(given_above_ > 0);
      table_.source().notice(
          fmt::format("one triangle of {} nodes is given, and is read as "
                      "symmetric; write one-way arcs' opposites as inf",
                      builder_.size()));
    } else if (first_short_row_ != kNotInTable) {
      fail_row_length(first_short_row_, table_[first_short_row_].width);
    } else if (layout_.right_aligned) {
      fail_row_length(layout_.rows[1], table_[layout_.rows[1]].width);
    }
    return std::move(builder_).finish();
  }

 private:
  [[noreturn]] void fail_row_length(int row, int length) const {
    table_.fail_at(row, fmt::format("this row has {}, but a full row has {}{}",
                                    text::counted(length, "cell"), layout_.columns.size(),
                                    table_.separator() == ' ' && !layout_.labels.empty()
                                        ? "; a label with spaces needs quotes"
                                        : ""));
  }

  /// Leaves in `cells_` one cell for each column.
  void split(int row) {
    const auto full = static_cast<int>(layout_.columns.size());
    if (table_[row].filled > full) {
      fail_row_length(row, table_[row].filled);
    }
    table_.split(row, cells_);
    if (layout_.right_aligned) {
      cells_.insert(cells_.begin() + (layout_.columns[0] == kNotInTable ? 1 : 0),
                    full - table_[row].filled, std::string_view());
    }
    for (int column = static_cast<int>(cells_.size()); column < full; ++column) {
      if (layout_.columns[column] != kNotInTable && first_short_row_ == kNotInTable) {
        first_short_row_ = row;
      }
    }
    cells_.resize(full);
  }

  char decimal_mark() {
    DecimalMarkFinder finder;
    const char comma_sign = table_.separator() == ',' ? '"' : ',';
    for (std::size_t node = 0; node < layout_.rows.size() && !finder.is_settled(); ++node) {
      const int row = layout_.rows[node];
      if (row == kNotInTable || (table_[row].text.find('.') == std::string_view::npos &&
                                 table_[row].text.find(comma_sign) == std::string_view::npos)) {
        continue;
      }
      split(row);
      for (std::size_t column = 0; column < cells_.size(); ++column) {
        if (layout_.columns[column] != kNotInTable) {
          finder.observe(content_of(cells_[column]));
        }
      }
    }
    first_short_row_ = kNotInTable;
    return finder.mark(table_.source(), table_.separator());
  }

  void read_row(Node from, char mark) {
    split(layout_.rows[from]);
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      const Node to = layout_.columns[column];
      const std::string_view cell = cells_[column];
      if (to == kNotInTable || cell.empty()) {
        continue;
      }
      if (const std::optional<Number> number = parse_number(cell, mark)) {
        builder_.set(from, to, *number, cell);
      } else if (content_of(cell).empty()) {
        continue;
      } else {
        read_styled_cell(table_.source(), cell, mark, from, to, builder_);
      }
      given_above_ += to > from ? 1 : 0;
      given_below_ += to < from ? 1 : 0;
    }
  }

  const Table& table_;
  const TableLayout& layout_;
  MatrixBuilder builder_;
  Cells cells_;
  std::size_t given_above_ = 0;
  std::size_t given_below_ = 0;
  int first_short_row_ = kNotInTable;
};

/// A repeated label gets a number, and a blank one leaves the node its own.
void name_nodes(const Source& source, const Cells& labels, std::vector<std::string>& names) {
  for (std::size_t node = 0; node < labels.size(); ++node) {
    names[node] = content_of(labels[node]).empty() ? names[node] : label_of(labels[node]);
  }
  std::set<std::string> taken(names.begin(), names.end());
  std::set<std::string> seen;
  std::vector<std::string> renamed;
  for (std::size_t node = 0; node < labels.size(); ++node) {
    std::string& name = names[node];
    if (!seen.insert(name).second) {
      do {
        name += fmt::format(" ({})", node);
      } while (!taken.insert(name).second);
      renamed.push_back(text::excerpt(name));
    }
  }
  if (!renamed.empty()) {
    source.notice("some labels repeat, so later nodes are named " + text::listed(renamed));
  }
}

bool is_zero_triangle(const CostMatrix& costs, bool below) {
  for (Node larger = 1; larger < costs.size(); ++larger) {
    for (Node smaller = 0; smaller < larger; ++smaller) {
      if ((below ? costs(larger, smaller) : costs(smaller, larger)) != 0) {
        return false;
      }
    }
  }
  return true;
}

/// Whether the first row and column both count up from 0 or 1, past the corner.
bool has_counting_edges(const Instance& instance) {
  const CostMatrix& costs = instance.costs;
  const auto one = static_cast<Cost>(kPowersOfTen[instance.decimals]);
  for (Node node = 1; node < costs.size(); ++node) {
    if (costs(0, node) != costs(node, 0) ||
        (node == 1 ? costs(0, 1) > one : costs(0, node) - costs(0, node - 1) != one)) {
      return false;
    }
  }
  return costs.size() > 3;
}

/// Signs that the table, though readable, is not what its author meant.
void notice_oddities(const Table& table, const TableLayout& layout, const Instance& instance) {
  const CostMatrix& costs = instance.costs;
  if (layout.labels.empty() && has_counting_edges(instance)) {
    table.source().notice(kEdgesAreCosts);
  }
  std::set<std::string_view> diagonal;
  for (int column = 0; column < std::ssize(layout.columns); ++column) {
    const Node node = layout.columns[column];
    if (node != kNotInTable && node < kRowsJudged && !layout.right_aligned &&
        layout.rows[node] != kNotInTable) {
      const std::string_view content = table.content(layout.rows[node], column);
      diagonal.insert(is_nil(content) ? "0" : content);
    }
  }
  if (diagonal.size() > 1) {
    table.source().notice("the diagonal holds different numbers, which are ignored");
  }
  const bool zero_below = is_zero_triangle(costs, true);
  if (costs.size() > 2 && zero_below != is_zero_triangle(costs, false)) {
    table.source().notice(
        fmt::format("every cost {} the diagonal is 0; if the matrix is "
                    "symmetric, leave those cells empty",
                    zero_below ? "below" : "above"));
  }
}

}  // namespace

Instance read_table(const Source& source) {
  std::string_view text = source.text;
  const Dialect dialect = Dialect::detect(text);
  if (std::optional<Instance> arcs = read_arc_list(source, text, dialect)) {
    return std::move(*arcs);
  }
  const Table table(source, text, dialect);
  std::optional<TableLayout> layout = layout_by_labels(table);
  if (!layout) {
    layout = layout_by_shape(table);
  }
  Instance instance = CellReader(table, *layout).read();
  name_nodes(source, layout->labels, instance.nodes);
  if (!source.options.keep_diagonal) {
    notice_oddities(table, *layout, instance);
  }
  source.notice_single_table();
  notice_missing_arcs(source, instance.costs);
  return instance;
}

bool csv_holds_names(const std::vector<std::string>& names) {
  return std::none_of(names.begin(), names.end(), [](const std::string& name) {
    return text::trimmed(name).empty() || name.find_first_of("\r\v\f") != std::string::npos;
  });
}

void write_csv(std::ostream& out, const Instance& instance) {
  const bool labelled = !is_numbered_from(instance.nodes, 0);
  if (labelled) {
    std::string_view lead = kOwnCsvStart;
    for (const std::string& name : instance.nodes) {
      out << std::exchange(lead, ",") << text::csv_cell(name);
    }
    out << '\n';
  }
  for (Node from = 0; from < instance.costs.size(); ++from) {
    out << (labelled ? text::csv_cell(instance.nodes[from]) + ',' : "")
        << cost_row(instance, from, ',', "inf") << '\n';
  }
}

}  // namespace katspp::io
