#include "lib/io/table/table.hpp"

#include <climits>
#include <set>

#include "lib/io/graphs/graph_formats.hpp"

namespace katspp::io {
namespace {

constexpr std::array kTableForms = {"no labels", "labels in the first column",
                                    "labels in the first row",
                                    "labels in the first row and column"};

}  // namespace

CostGrid::CostGrid(std::unique_ptr<Grid> grid)
    : grid_(std::move(grid)), layout_(choose_matrix_layout(*grid_)), costs_(grid_->source()) {
  grid_->source().form =
      layout_.has_header() && layout_.label_column > 0
          ? fmt::format("labels in the first row and in column {}", layout_.label_column + 1)
          : kTableForms.at(static_cast<int>(layout_.labels()));
  Fields skipped;
  const std::set<int> used(layout_.rows.begin(), layout_.rows.end());
  for (int row = 0; row < grid_->size(); ++row) {
    if (row != layout_.header && !used.contains(row)) {
      skipped.push_back((*grid_)[row].text);
    }
  }
  const auto has_costs = [&](int row) { return row != kAbsent && (*grid_)[row].is_data; };
  if (std::ranges::count_if(used, has_costs) == 1 &&
      std::ssize(skipped) > 3 * std::max(columns() - rows() + 1, 1)) {
    grid_->source().fail("this is text with one row of numbers, and no table of costs");
  }
  grid_->notice_skipped(0, skipped);
  for (const std::string& notice : layout_.notices) {
    grid_->source().notice(notice);
  }
  // A diagonal of "0,0" shows the decimal mark too.
  const std::string_view corner = grid_->content(layout_.rows[0], layout_.column_at(0, 0));
  costs_.observe(is_nil(corner) ? corner : "");
  const char comma_sign = grid_->dialect().separator == ',' ? '"' : ',';
  for (int row = 0; row < rows(); ++row) {
    const std::string_view text = (*grid_)[std::max(layout_.rows[row], 0)].text;
    const auto holds = [&](char sign) { return text.find(sign) != std::string_view::npos; };
    if (grid_->has_units() || (!costs_.knows_mark() && (holds('.') || holds(comma_sign)))) {
      visit_row(row, [&](int /*column*/, std::string_view cell) { costs_.observe(cell); });
    }
  }
  costs_.settle(grid_->dialect().separator);
}

Table parse_table(const Source& source) {
  if (std::optional<ArcList> graph = read_graph_format(source)) {
    return std::move(*graph);
  }
  std::string_view text = source.text;
  const Dialect dialect = Dialect::detect(text);
  const Grid head(source, text, dialect, kRowsJudged);
  const bool may_list =
      head.size() > 0 && !source.options.labels && !text.starts_with(kOwnCsvStart);
  if (std::optional<ArcList> arcs = may_list ? read_arc_list(head) : std::nullopt) {
    return std::move(*arcs);
  }
  source.notice_single_table();
  if (std::optional<PointList> points = may_list ? read_point_list(head) : std::nullopt) {
    return std::move(*points);
  }
  // Leaves room for titles and remarks. An assignment may have far more rows than columns.
  const int most_rows = source.is_routing() ? 2 * kMaxNodes : INT_MAX;
  auto grid = std::make_unique<Grid>(source, text, dialect, most_rows);
  if (grid->size() == most_rows) {
    source.fail(fmt::format("the table has more rows than the limit of {} nodes", kMaxNodes));
  }
  return CostGrid(std::move(grid));
}

}  // namespace katspp::io
