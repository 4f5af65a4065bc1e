// From a table to an instance: a square of costs that are not negative, with distinct names.
#include <fmt/core.h>

#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/table/table.hpp"

namespace katspp::io {
namespace {

/// Mirrors a triangle, and gives a notice if the other one is filled with zeros instead.
Instance read_square(const Source& source, CostGrid& grid) {
  if (grid.rows() != grid.columns()) {
    source.fail(fmt::format("the matrix is not square, but {} × {}", grid.rows(), grid.columns()));
  }
  MatrixBuilder builder(source, grid.rows());
  // The cells that are filled, and those that are 0, below the diagonal and above it.
  std::array<std::size_t, 2> given{};
  std::array<std::size_t, 2> zeros{};
  for (Node from = 0; from < builder.size(); ++from) {
    grid.read_row(from, [&](Node to, const Cell& cell) {
      given[int{to > from}] += cell.text.empty() ? 0 : 1;
      if (!cell.missing) {
        zeros[int{to > from}] += cell.value.digits == 0 ? 1 : 0;
        builder.set(from, to, cell.value, cell.text);
      }
    });
  }
  const std::size_t size = source.is_routing() ? builder.size() : 0;
  const std::size_t pairs = size * (size - 1) / 2;
  if (pairs > 0 && std::min(given[0], given[1]) == 0 && given[0] + given[1] == pairs) {
    builder.mirror(given[1] > 0);
    source.notice("one triangle is given, and is read as symmetric; write missing arcs as inf");
  } else if (pairs > 1 && (zeros[0] == pairs) != (zeros[1] == pairs)) {
    source.notice(
        fmt::format("every cost {} the diagonal is 0; --missing=0 --symmetric mirrors the others",
                    zeros[0] == pairs ? "below" : "above"));
  }
  return std::move(builder).finish();
}

Instance instance_of_grid(const Source& source, CostGrid& grid) {
  Instance instance = read_square(source, grid);
  const MatrixLayout& layout = grid.layout();
  // Rows that only count are an index, and leave the naming to a header of words.
  const bool is_index = !layout.matched &&
                        numbering_of(layout.row_labels()) == Numbering::kConsecutive &&
                        layout.has_header() && !(*layout.grid)[layout.header].is_data;
  const bool by_header = source.is_routing() && (is_index || !layout.has_row_labels());
  name_nodes(source, labels_of(by_header ? layout.column_labels() : layout.row_labels()), instance);
  const Fields diagonal = layout.diagonal();
  if (source.is_routing() && !is_even(diagonal) &&
      diagonal != Fields(diagonal.size(), diagonal[0])) {
    source.notice("the diagonal holds different numbers, which are ignored");
  }
  notice_missing_arcs(source, instance.costs);
  return instance;
}

}  // namespace

Instance read_table(const Source& source) {
  Table table = parse_table(source);
  if (auto* points = std::get_if<PointList>(&table)) {
    return measure_points(source, *points);
  }
  source.notice_stated_costs();
  if (auto* arcs = std::get_if<ArcList>(&table)) {
    return instance_of_arcs(source, std::move(*arcs));
  }
  return instance_of_grid(source, std::get<CostGrid>(table));
}

}  // namespace katspp::io
