#include <fmt/core.h>

#include <set>

#include "lib/io/matrix/column_titles.hpp"
#include "lib/io/table/table.hpp"

namespace katspp::io {
namespace {

/// Reads the rows from `top` on. The rows above `titles` are skipped.
PointList read_points(const Grid& head, int titles, int top, const PointColumns& columns) {
  const Source& source = head.source();
  PointList list{.geographic = columns.geographic};
  Fields coordinates;
  Fields skipped;
  CostReader numbers(source);
  head.for_each_row(top, [&](std::string_view row, Fields& cells) {
    const std::string_view first = content_of(cells[0]);
    if ((is_footnote(first) && cells.size() == 1) || is_total(first) ||
        (list.names.empty() && is_rule(first, row))) {
      return skipped.push_back(row);
    }
    if (std::ssize(cells) > columns.width) {
      source.fail_at(row,
                     fmt::format("this row has {} cells, not {}", cells.size(), columns.width));
    }
    cells.resize(columns.width, row.substr(row.size()));
    list.names.push_back(columns.name ? label_of(cells[*columns.name]) : "");
    for (const int axis : columns.axes) {
      coordinates.push_back(content_of(cells[axis]));
      numbers.observe(columns.geographic ? "" : cells[axis]);
    }
  });
  numbers.settle(head.dialect().separator);
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const std::size_t axis = i % columns.axes.size();
    const int at = columns.axes[axis];
    list.positions.resize(i / columns.axes.size() + 1);
    const Cell cell = list.geographic ? Cell() : numbers.read(coordinates[i], at);
    list.positions.back()[axis] =
        cell.missing ? read_coordinate(source, coordinates[i], list.geographic, axis)
                     : real_of(cell.value);
  }
  head.notice_skipped(titles, skipped);
  return list;
}

/// Rows of a name or number, x and y, perhaps below their count. Rows of
/// x and y alone need the count or decimals, as they could be the ends of edges.
std::optional<PointList> read_untitled_points(const Grid& head) {
  const int width = head[std::min(head.size() - 1, 1)].filled;
  const int top = head[0].filled != width ? 1 : 0;
  const std::int64_t count = head[0].filled == 1 ? parse_whole(head.content(0, 0)).value_or(0) : 0;
  Fields firsts;
  bool has_decimals = false;
  for (int row = top; row < head.size() && !is_footnote(head.content(row, 0)); ++row) {
    const std::string_view y = head.content(row, width - 1);
    if (head[row].filled != width || !is_value(head.content(row, width - 2)) || !is_value(y)) {
      return std::nullopt;
    }
    firsts.push_back(head.content(row, 0));
    has_decimals = has_decimals || !parse_whole(y);
  }
  const bool counts = numbering_of(firsts) == Numbering::kConsecutive;
  const bool has_ids = width == 3 && (counts || std::ranges::none_of(firsts, is_value));
  const bool is_long = firsts.size() > 3 || (count == 3 && (!counts || firsts[0] == "1"));
  if (!is_long || !(has_ids || (width == 2 && (count > 0 || has_decimals)))) {
    return std::nullopt;
  }
  const PointColumns columns{
      {width - 2, width - 1}, has_ids ? std::optional(0) : std::nullopt, width};
  PointList list = read_points(head, count > 0 ? 0 : top, top, columns);
  // One arc from each node to the next has the same shape.
  std::set<std::string> ends(list.names.begin(), list.names.end());
  for (const Position& position : list.positions) {
    ends.erase(fmt::format("{}", position[0]));
  }
  if (top == 0 && width == 3 && ends.size() <= 1) {
    return std::nullopt;
  }
  if (count > 0 && count != std::ssize(list.names)) {
    head.source().fail(fmt::format("the count is {}, but {} follow", count, list.names.size()));
  }
  head.source().notice("the last two columns are read as x and y, as no header says lat,lon");
  return list;
}

}  // namespace

std::optional<PointList> read_point_list(const Grid& head) {
  const Source& source = head.source();
  for (int row = 0; row + 1 < head.size(); ++row) {
    const Fields titles = head.contents(row);
    std::optional<PointColumns> columns = point_columns(source, titles);
    // The jobs of an assignment may be called X and Y.
    if (!columns || (!columns->geographic && !source.is_routing()) ||
        heads_a_matrix(head, row, !columns->geographic && !columns->name) ||
        (head.dialect().separator == ' ' && head[row + 1].filled != columns->width)) {
      continue;
    }
    const bool names_first = titles[0].empty() || head.is_word(head.content(row + 1, 0));
    if (!columns->name && names_first && std::ranges::count(columns->axes, 0) == 0) {
      columns->name = 0;
    }
    return read_points(head, row, row + 1, *columns);
  }
  return source.is_routing() ? read_untitled_points(head) : std::nullopt;
}

}  // namespace katspp::io
