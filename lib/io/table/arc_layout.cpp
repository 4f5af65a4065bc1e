#include <fmt/core.h>

#include "lib/io/matrix/arc_collector.hpp"
#include "lib/io/matrix/column_titles.hpp"
#include "lib/io/table/table.hpp"

namespace katspp::io {
namespace {

struct ArcColumns {
  /// The first row of arcs, and how many above it are neither arcs nor their header.
  int top = 0;
  int titles = 0;
  ArcEnds ends;
  int cost = 2;
  int width = 3;
  /// Otherwise the arcs must bear the guess out.
  bool certain = false;
};

std::optional<ArcColumns> arc_columns_by_titles(const Grid& head) {
  for (int row = 0; row + 1 < head.size(); ++row) {
    const Fields header = head.contents(row);
    const std::optional<ArcEnds> ends = head[row].has_words ? arc_ends(header) : std::nullopt;
    // A title such as "Minutes from door to door" is not as wide as the rows below it.
    const int width = head[row].filled;
    const bool fits = head[row + 1].width == width || head[row + 1].filled == width ||
                      head[head.size() - 1].filled == width;
    if (ends && width > 2 && fits && !heads_a_matrix(head, row, plain_title(header[0]) != "from")) {
      const int cost = cost_column(head.source(), header, ends->from, ends->to);
      return ArcColumns{row + 1, row, *ends, cost, width, true};
    }
  }
  return std::nullopt;
}

/// Three columns, with names in the second, a title for costs on the third, or more rows than a
/// square could have.
std::optional<ArcColumns> arc_columns_by_shape(const Grid& head) {
  int top = 0;
  int arcs = 0;
  int named = 0;
  for (int row = 0; row < head.size(); ++row) {
    const Fields cells = head.contents(row);
    if (cells.size() == 3 && !cells[0].empty() && head.is_cost(cells[2])) {
      top = arcs++ == 0 ? row : top;
      named += head.is_word(cells[1]) ? 1 : 0;
    } else if (arcs > 0 && cells.size() > 2) {
      return std::nullopt;
    }
  }
  const bool has_header = top > 0 && head[top - 1].filled == 3;
  const bool says_so = named == arcs || (has_header && is_cost_title(head.content(top - 1, 2)) &&
                                         !heads_a_matrix(head, top - 1, true));
  if (arcs < (says_so ? 2 : 5)) {
    return std::nullopt;
  }
  return ArcColumns{top, top - int{has_header}, {}, 2, 3, says_so && !head.source().is_routing()};
}

/// A row with one end names a node that has no arc, unless it is a remark. Returns those.
Fields collect_arcs(const Grid& head, const ArcColumns& columns, ArcCollector& arcs) {
  Fields remarks;
  arcs.arcs.reserve(std::ranges::count(head.source().text, '\n'));
  head.for_each_row(columns.top, [&](std::string_view row, Fields& cells) {
    const auto filled = std::ssize(cells);
    cells.resize(columns.width, row.substr(row.size()));
    const std::string_view from = cells[columns.ends.from];
    const std::string_view to = cells[columns.ends.to];
    const std::string_view cost = content_of(cells[columns.cost]);
    const bool has_from = !content_of(from).empty();
    const std::string_view lone = content_of(has_from ? from : to);
    if (has_from && !content_of(to).empty()) {
      if (filled > columns.width ||
          (cost.empty() && std::ranges::count(row, head.dialect().separator) < columns.cost)) {
        head.source().fail_at(row,
                              fmt::format("this row has {} cells, not {}", filled, columns.width));
      }
      arcs.arcs.push_back({arcs.node(label_of(from), ArcCollector::kTail),
                           arcs.node(label_of(to), ArcCollector::kHead),
                           {cost}});
    } else if (!cost.empty() && !is_footnote(lone) && !is_rule(lone, row)) {
      head.source().fail_at(row, "an end of this arc is blank");
    } else if (lone.empty() || is_footnote(lone)) {
      remarks.push_back(row);
    } else {
      arcs.node(label_of(has_from ? from : to),
                has_from ? ArcCollector::kTail : ArcCollector::kHead);
    }
  });
  return remarks;
}

/// Tells arcs from rows such as id,x,y: most nodes are both left and reached, or in an assignment
/// every row meets every column.
bool are_plausible(const ArcCollector& arcs, bool routing) {
  const std::ptrdiff_t tails = arcs.count(ArcCollector::kTail);
  const std::ptrdiff_t heads = arcs.count(ArcCollector::kHead);
  const std::ptrdiff_t nodes = arcs.count(0);
  const bool repeats =
      tails < std::ssize(arcs.arcs) || !std::ranges::all_of(arcs.names(), is_value);
  return (3 * (tails + heads - nodes) >= nodes && repeats) ||
         (!routing && heads > 1 && tails * heads == std::ssize(arcs.arcs));
}

}  // namespace

bool heads_a_matrix(const Grid& head, int header, bool diagonal_counts) {
  const Fields titles = head.contents(header);
  Fields diagonal;
  int labelled = 0;
  for (int row = header + 1; row < head.size(); ++row) {
    const std::string_view first = head.content(row, head[row].lead);
    labelled += head.is_word(first) && std::ranges::count(titles, first) > 0 ? 1 : 0;
    if (head[row].is_data) {
      diagonal.push_back(head.content(row, head[header].lead + static_cast<int>(diagonal.size())));
    }
  }
  const auto lacking = std::ssize(titles) - head[header].lead - std::ssize(diagonal);
  const bool is_square =
      diagonal.size() > 1 && lacking >= 0 && (lacking <= 1 || head.size() == kRowsJudged);
  return labelled > 1 || (diagonal_counts && is_square && is_even(diagonal));
}

std::optional<ArcList> read_arc_list(const Grid& head) {
  const Source& source = head.source();
  const std::optional<ArcColumns> titled = arc_columns_by_titles(head);
  const std::optional<ArcColumns> columns = titled ? titled : arc_columns_by_shape(head);
  ArcCollector arcs;
  const Fields skipped = columns ? collect_arcs(head, *columns, arcs) : Fields();
  if (!columns || !(columns->certain || are_plausible(arcs, source.is_routing()))) {
    return std::nullopt;
  }
  if (!titled) {
    source.notice("the three columns are read as from, to and cost");
  }
  head.notice_skipped(columns->titles, skipped);
  std::erase_if(arcs.arcs, [&](auto& arc) { return arc.row == arc.column && source.is_routing(); });
  CostReader costs(source);
  for (const ListedArc& arc : arcs.arcs) {
    costs.observe(arc.cell.text);
  }
  costs.settle(head.dialect().separator);
  for (ListedArc& arc : arcs.arcs) {
    const std::optional<Number> plain = costs.plain(arc.cell.text);
    arc.cell =
        plain ? Cell{arc.cell.text, *plain, false} : costs.read(arc.cell.text, columns->cost);
  }
  source.form = "a list of arcs";
  return std::move(arcs).list(source, columns->ends.is_graph);
}

}  // namespace katspp::io
