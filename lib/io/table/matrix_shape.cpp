// The shapes that a matrix may have in a table: a rectangle for an assignment, and for routing a
// square or one of its triangles, with or without the diagonal.
#include <set>

#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/table/matrix_layout.hpp"

namespace katspp::io {
namespace {

/// Equal for labels that differ only in letter case, outer space, or as 1, 01 and 1.0.
std::string folded_label(std::string_view cell) {
  const std::string label = label_key(text::lower_case(text::trimmed(label_of(cell))));
  const std::int64_t number = parse_whole(label).value_or(kMissing);
  return std::abs(number) < kMissing ? std::to_string(number) : label;
}

class MatrixShaper {
 public:
  explicit MatrixShaper(MatrixLayout& layout)
      : at_(layout), grid_(*layout.grid), routing_(grid_.source().is_routing()) {}

  void shape() {
    widest_ = at_.widest();
    for (int column = at_.left; column < at_.right; ++column) {
      if (column != at_.label_column && !skips(column)) {
        at_.columns.push_back(column);
      }
    }
    if (at_.labels() == Labels::kBoth) {
      match_labels();
    }
    const bool is_lone =
        (routing_ || at_.shift > 0) && at_.breadth() == 1 && at_.labels() == Labels::kBoth;
    if (at_.columns.empty() || ((is_lone || at_.label_column >= at_.left) && !at_.matched)) {
      return at_.columns.clear();
    }
    const bool names_first =
        at_.matched && std::ranges::count(at_.row_labels(), at_.heading(at_.left)) > 0;
    require_no_label_column();
    while (!at_.matched && at_.height() < at_.breadth() && at_.is_label_row(at_.rows.back() + 1)) {
      at_.rows.push_back(at_.rows.back() + 1);
    }
    if (routing_ && at_.height() > 1) {
      complete_triangle();
    }
    require_full_rows();
    if (routing_) {
      require_square();
    }
    // A header without a corner is shorter than the rows, except above a triangle whose labels bear
    // it out.
    if (at_.shift > 0 && at_.right > widest_ &&
        (!routing_ || !names_first || !at_.misfit.empty())) {
      at_.columns.clear();
    }
  }

 private:
  [[nodiscard]] int costs_in(int row) const { return at_.filled(row) - at_.left; }
  [[nodiscard]] auto title(int at) const { return text::excerpt(label_of(at_.heading(at))); }

  template <typename Test>
  [[nodiscard]] bool every_row(Test test) const {
    return std::ranges::all_of(at_.rows, [&, row = 0](int /*at*/) mutable { return test(row++); });
  }

  /// Remarks, blank columns and totals are no nodes, unless a node is called "All".
  bool skips(int column) {
    const std::string_view heading = content_of(at_.heading(column));
    const bool is_sum =
        is_total(heading) && (routing_ ? column - at_.left >= at_.height()
                                       : std::ranges::count(at_.row_labels(), heading) == 0);
    bool is_node = !at_.has_header() || (column == at_.left && !at_.has_row_labels());
    bool is_aside = heading.empty() || is_sum;
    for (int i = 0; i < std::min(at_.height(), kRowsJudged) && !is_node && !is_sum; ++i) {
      is_node = grid_.is_cost(grid_.content(at_.rows[i], column));
      is_aside = is_aside || grid_.is_name(grid_.content(at_.rows[i], column));
    }
    if (is_aside && !is_node) {
      at_.notices.push_back(fmt::format("skipping column {}, {}", column + 1, title(column)));
    }
    return is_aside && !is_node;
  }

  /// If the header repeats the labels of the rows, those decide which rows are nodes.
  void match_labels() {
    std::map<std::string, std::string> spellings;
    const bool folds = std::ranges::all_of(at_.column_labels(), [&](std::string_view it) {
      return spellings.emplace(folded_label(it), label_of(it)).first->second == label_of(it);
    });
    // Labels are compared exactly if folding would confuse two of them.
    const auto key = folds ? folded_label : label_of;
    std::multimap<std::string, int> free_columns;
    for (const int column : at_.columns) {
      free_columns.emplace(key(at_.heading(column)), column);
    }
    std::vector<int> rows;
    std::vector<int> columns;
    bool word_matches = false;
    for (int row = at_.header + 1; row < grid_.size(); ++row) {
      const std::string_view label = grid_.cell(row, at_.label_column);
      const auto [found, end] = free_columns.equal_range(key(label));
      const bool matches = found != end && !label.empty();
      if (matches || (std::ranges::binary_search(at_.rows, row) && grid_[row].is_data &&
                      !is_rule(label, grid_[row].text))) {
        word_matches = word_matches || (matches && grid_.is_word(content_of(label)));
        rows.push_back(row);
        columns.push_back(matches ? free_columns.extract(found).mapped() : kAbsent);
      }
    }
    const std::size_t matches = at_.columns.size() - free_columns.size();
    at_.matched = matches > 0 && 2 * matches >= at_.columns.size() &&
                  (word_matches || matches == rows.size());
    at_.rows = at_.matched ? rows : at_.rows;
    if (at_.matched && routing_) {
      order_columns(columns);
    }
  }

  /// Takes the columns that the rows name, and gives the other rows the spare ones. A label that is
  /// spelt in two ways still has its nil on the diagonal.
  void order_columns(std::vector<int> columns) {
    std::set<int> spare(at_.columns.begin(), at_.columns.end());
    std::ranges::for_each(columns, [&](int column) { spare.erase(column); });
    const auto sample = std::ranges::max_element(columns) - columns.begin();
    for (int i = 0; i < at_.height(); ++i) {
      if (columns[i] != kAbsent) {
        continue;
      }
      const int row = at_.rows[i];
      const std::string label = text::excerpt(label_of(grid_.cell(row, at_.label_column)));
      if (at_.height() > at_.breadth()) {
        return at_.reject(row, "the matrix is not square: the row {} has no column", label);
      }
      columns[i] = spare.extract(spare.begin()).value();
      const std::string both =
          fmt::format("the row {} and the column {}", label, title(columns[i]));
      const std::string_view own = grid_.content(row, columns[i]);
      if (!is_nil(own) || own.empty() != grid_.content(at_.rows[sample], columns[sample]).empty()) {
        at_.reject(row, "{} have no counterpart; rows and columns must be the same nodes", both);
      }
      at_.notices.push_back(both + " are taken as the same node");
    }
    at_.columns = std::move(columns);
    at_.columns.insert(at_.columns.end(), spare.begin(), spare.end());
  }

  void require_no_label_column() {
    for (int i = 0; i < at_.height() && !at_.has_row_labels(); ++i) {
      const std::string_view first = grid_.content(at_.rows[i], at_.left);
      if (grid_.is_name(first) && !(i == 0 && routing_ && is_even(at_.diagonal()))) {
        return at_.reject(at_.rows[i], "{} in column {} is not a number", text::excerpt(first),
                          at_.left + 1);
      }
    }
  }

  /// The rows of a triangle rise or fall by one cost, or are padded. The row that has no cost off
  /// the diagonal may be left out.
  void complete_triangle() {
    const auto width = [&](int row) { return grid_[at_.rows[row]].width; };
    const bool rises = every_row([&](int row) { return costs_in(row) == row + 1; });
    at_.right_aligned = every_row([&](int row) {
      return row == 0 ? costs_in(0) + 1 >= at_.breadth() && grid_[at_.rows[0]].lead <= at_.left
                      : costs_in(row) == costs_in(0) - row && width(row) <= at_.filled(row) + 1 &&
                            width(row) < width(row - 1);
    });
    const auto is_blank = [](const Fields& line) { return line == Fields(line.size()); };
    const bool is_upper = (at_.right_aligned || widest_ == at_.right) &&
                          is_blank(at_.line(1, 0, 1, 0)) && is_blank(at_.line(1, 0, 1, 1));
    const bool lacks_row = at_.height() + 1 == at_.breadth() && (rises || is_upper);
    if (lacks_row && (!at_.has_row_labels() || (at_.has_header() && !rises))) {
      at_.rows.insert(rises ? at_.rows.begin() : at_.rows.end(), kAbsent);
    } else if (lacks_row && !at_.has_header()) {
      at_.reject(at_.rows[0], "the triangle lacks the row of its {} node, with its label",
                 rises ? "first" : "last");
    }
    at_.is_triangle = rises || lacks_row || at_.right_aligned ||
                      every_row([&](int row) { return costs_in(row) == row; });
  }

  /// Each row that is too long or too short also takes a little support.
  void require_full_rows() {
    const bool is_lower = routing_ && every_row([&](int row) { return costs_in(row) <= row + 1; });
    const int full = std::max(at_.right, at_.label_column + 1);
    const int last = std::ranges::max(at_.columns);
    for (int i = 0; i < at_.height(); ++i) {
      const GridRow& row = grid_[std::max(at_.rows[i], 0)];
      const bool is_bare = row.filled <= at_.left && (at_.has_header() || widest_ == full);
      const bool is_short =
          !at_.right_aligned && !is_bare && row.width <= (is_lower ? at_.left + i - 1 : last);
      if (at_.rows[i] != kAbsent && (row.filled > full || is_short)) {
        const bool hints = grid_.dialect().separator == ' ' && at_.left > 0;
        at_.reject(at_.rows[i], "this row has {}, but a full row has {}{}",
                   text::counted(row.filled, "cell"), full,
                   hints ? "; a label with spaces needs quotes" : "");
        at_.support -= at_.has_header() ? 0 : 1;
      }
    }
  }

  /// Without labels to match, only the diagonal can show that row i and column i are one node.
  void require_square() {
    constexpr int kWidestList = 5;
    const int top = at_.rows[0];
    const bool is_doubtful = at_.has_header() && !at_.matched && !is_even(at_.diagonal());
    const auto has_one_zero = [&](int row) {
      const int judged = std::max(at_.rows[row], 0);
      return row > kRowsJudged || std::ranges::count(grid_.contents(judged), 0, parse_whole) == 1;
    };
    if (at_.has_header() && at_.height() < at_.breadth()) {
      at_.reject(at_.header, "the matrix is not square: the column {} has no row",
                 title(at_.columns[at_.height()]));
    } else if (at_.height() != at_.breadth()) {
      const bool is_list = at_.right <= kWidestList && at_.height() > at_.right;
      at_.reject(top, "the matrix is not square: it has {} of {}{}",
                 text::counted(at_.height(), "row"), text::counted(at_.breadth(), "cost"),
                 is_list ? "; a list needs a header such as from,to,cost or x,y or lat,lon" : "");
    } else if (is_doubtful && at_.has_row_labels() && !grid_.source().options.labels) {
      at_.reject(top, "rows and columns have different labels, and the diagonal is not 0");
    } else if (at_.labels() == Labels::kBoth && !at_.matched) {
      at_.notices.emplace_back("rows and columns have different labels, and pair by position");
    } else if (is_doubtful && every_row(has_one_zero)) {
      at_.reject(top, "the zeros show the columns in another order than the rows; label the rows");
    }
  }

  MatrixLayout& at_;
  const Grid& grid_;
  bool routing_;
  int widest_ = 0;
};

}  // namespace

void shape_matrix(MatrixLayout& layout) {
  MatrixShaper(layout).shape();
}

}  // namespace katspp::io
