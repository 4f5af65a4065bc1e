#include "lib/io/table/matrix_layout.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace katspp::io {
namespace {

// A layout needs this lead over any other that fits, and this one to pass without a notice.
constexpr int kLeastLead = 2;
constexpr int kClearLead = 5;

/// A row such as "Year,2024", or a lone count.
bool is_short(const Grid& grid, int row) {
  return grid[row].filled - grid[row].lead <= 2 && (grid[row].width == 1 || grid.is_labelled(row));
}

/// Whether a row is no part of the matrix that its neighbour `inner` belongs to.
bool is_remark(const Grid& grid, int row, int inner) {
  const bool is_apart =
      inner < grid.size() && (grid[inner].filled > grid[row].filled + 1 ||
                              (row < inner && grid.is_labelled(inner) != grid.is_labelled(row)));
  const bool is_sum = row > inner && is_total(grid.content(row, grid[row].lead)) &&
                      !is_nil(grid.contents(row).back());
  return !grid[row].is_data || is_sum ||
         (is_short(grid, row) && is_apart && (row < inner || grid.is_labelled(row)));
}

/// The rows that no layout may pass over, and the blank columns at their left.
struct Body {
  int start = 0;
  int end = 0;
  int margin = 0;
};

Body find_body(const Grid& grid) {
  std::vector<int> data(grid.size());
  std::iota(data.begin(), data.end(), 0);
  std::erase_if(data, [&](int row) { return !grid[row].is_data; });
  if (data.empty()) {
    grid.source().fail("found no rows of costs; the formats are TSPLIB, tables, JSON and .npy");
  }
  Body body{std::ranges::min(data, {}, [&](int row) { return is_short(grid, row); }), grid.size(),
            grid[std::ranges::min(data, {}, [&](int row) { return grid[row].lead; })].lead};
  while (body.end - 1 > body.start && is_remark(grid, body.end - 1, body.end - 2)) {
    --body.end;
  }
  return body;
}

/// A triangle starts with short rows, or with a label alone. An assignment has no diagonal to tell
/// those from remarks, so it starts where the remarks end.
bool may_start(const MatrixLayout& layout, const Body& body, int top) {
  const Grid& grid = *layout.grid;
  if (layout.routing()) {
    return grid[top].is_data || layout.is_label_row(top);
  }
  return !is_remark(grid, top, std::max(top + 1, body.start)) &&
         (top - 1 == layout.header || top == 0 || is_remark(grid, top - 1, top));
}

/// Labels stand first, or in the column where the last row has a name. A header may leave out the
/// corner, as those of R and pandas do. Blank columns are a margin, or a part of a triangle.
std::vector<MatrixLayout> label_choices(const Grid& grid, const Body& body, int header) {
  const Fields last = grid.contents(body.end - 1);
  const auto name = std::ranges::find_if(last, [&](auto content) { return grid.is_name(content); });
  const int named =
      name == last.end() || header == kAbsent ? kAbsent : static_cast<int>(name - last.begin());
  std::vector<MatrixLayout> layouts;
  for (const int column : std::set{kAbsent, body.margin, named}) {
    const int left = column == kAbsent || column > body.margin + 1 ? body.margin : column + 1;
    for (const int shift : std::set{0, header == kAbsent ? 0 : left - grid[header].lead}) {
      layouts.push_back({&grid, body.start + kRowsJudged / 2, header, column, left, 0, shift});
    }
  }
  if (body.margin > 0 && grid.source().is_routing()) {
    layouts.push_back({&grid, body.start + kRowsJudged / 2, header, kAbsent, body.margin - 1});
  }
  return layouts;
}

/// A header gives the size. Otherwise the widest row does, unless the last columns are blank.
std::set<int> right_edges(const MatrixLayout& layout) {
  const Grid& grid = *layout.grid;
  const int widest =
      layout.has_header() ? grid[layout.header].filled + layout.shift : layout.widest();
  if (layout.has_header() || !layout.routing()) {
    return {widest};
  }
  return {widest, widest + 1, layout.left + layout.height(), grid[layout.rows[0]].width};
}

/// The layouts with this header, or with none, shaped and weighed.
void add_layouts(const Grid& grid, const Body& body, int header,
                 std::vector<MatrixLayout>& layouts) {
  constexpr int kShortRows = 3;
  const bool is_own = grid[0].text.starts_with(kOwnCsvStart);
  const std::optional<Labels> stated = grid.source().options.labels;
  const int last_top = std::min(body.start + (header == body.start ? 2 : 0), body.end - 1);
  for (MatrixLayout choice : label_choices(grid, body, header)) {
    if (stated ? stated != choice.labels()
               : is_own && (header != 0 || choice.left != 1 || choice.shift != 0)) {
      continue;
    }
    for (int top = last_top; top > std::max(header, body.start - kShortRows - 1); --top) {
      if (!may_start(choice, body, top) || (top == body.start + 2 && grid[top - 1].is_data)) {
        continue;
      }
      choice.rows.resize(body.end - top);
      std::iota(choice.rows.begin(), choice.rows.end(), top);
      for (const int right : right_edges(choice)) {
        MatrixLayout layout = choice;
        layout.right = right;
        shape_matrix(layout);
        if (!layout.columns.empty()) {
          weigh_matrix(layout, stated || is_own);
          layouts.push_back(std::move(layout));
        }
      }
    }
  }
}

}  // namespace

int MatrixLayout::widest() const {
  return (*grid)[std::ranges::max(rows, {}, [&](int row) { return (*grid)[row].filled; })].filled;
}

bool MatrixLayout::is_label_row(int row) const {
  const std::string_view label = grid->content(row, label_column);
  return !label.empty() && !is_footnote(label) &&
         ((*grid)[row].filled == left || (*grid)[row].is_data);
}

Fields MatrixLayout::row_labels() const {
  Fields labels;
  for (int i = 0; i < height() && has_row_labels(); ++i) {
    labels.push_back(rows[i] == kAbsent ? heading(columns[i]) : grid->cell(rows[i], label_column));
  }
  return labels;
}

Fields MatrixLayout::column_labels() const {
  Fields labels;
  for (int i = 0; i < breadth() && has_header(); ++i) {
    labels.push_back(heading(columns[i]));
  }
  return labels;
}

Fields MatrixLayout::line(int row, int column, int down, int across) const {
  Fields contents;
  for (; row < height() && column < breadth() && rows[row] < judged_end;
       row += down, column += across) {
    contents.push_back(grid->content(rows[row], column_at(row, column)));
  }
  return contents;
}

MatrixLayout choose_matrix_layout(const Grid& grid) {
  constexpr int kRowsAboveCosts = 8;
  const Body body = find_body(grid);
  std::vector<MatrixLayout> layouts;
  add_layouts(grid, body, kAbsent, layouts);
  for (int header = body.start; header >= std::max(0, body.start - kRowsAboveCosts); --header) {
    add_layouts(grid, body, header, layouts);
  }
  if (layouts.empty()) {
    grid.source().fail("no costs are left beside the labels");
  }
  std::ranges::stable_sort(layouts, std::greater(), &MatrixLayout::support);
  MatrixLayout& best = layouts[0];
  const auto rival = std::ranges::find_if(layouts, [&](const MatrixLayout& other) {
    return other.misfit.empty() && (other.rows != best.rows || other.columns != best.columns);
  });
  const int lead = rival == layouts.end() || grid.source().options.labels
                       ? kClearLead
                       : best.support - rival->support;
  if (lead < kLeastLead) {
    best.reject(body.start, kAmbiguousLabels);
  } else if (lead < kClearLead) {
    best.notices.push_back(
        fmt::format("it is in doubt which numbers are labels, and {} × {} are read as costs; "
                    "--labels can say otherwise",
                    best.rows.size(), best.columns.size()));
  }
  if (!best.misfit.empty()) {
    grid.source().fail_at(grid[best.misfit_row].text, best.misfit);
  }
  return std::move(best);
}

}  // namespace katspp::io
