#include "lib/io/json_matrix.hpp"

#include <fmt/core.h>

#include "lib/io/matrix_builder.hpp"

namespace katspp {
namespace {

void split_matrix_row(const std::vector<JsonValue>& rows, int row, std::vector<JsonValue>& cells) {
  rows[row].split("a row of the matrix", cells);
  if (cells.size() != rows.size()) {
    rows[row].fail(fmt::format("the matrix is not square: it has {}, but row {} has {}",
                               counted(rows.size(), "row"), row + 1,
                               counted(cells.size(), "column")));
  }
}

/// A cell that states its place must be there.
JsonValue cost_in_cell(const JsonValue& value, std::string_view key, int row, int column) {
  const JsonObject cell = value.object("a cell");
  for (const auto& [index_key, index] : {std::pair("from_index", row), {"to_index", column}}) {
    const std::optional<JsonValue> stated = cell.find(index_key);
    if (stated && stated->integer(index_key, 0, kMaxNodes) != index) {
      stated->fail(
          fmt::format("{} is {}, but the cell stands at {}", index_key, stated->text(), index));
    }
  }
  return cell.at(key);
}

}  // namespace

Instance read_json_matrix(const JsonValue& table, const JsonMatrixOptions& options) {
  const std::vector<JsonValue> rows = table.items("the matrix");
  const bool keeps_all = options.kept.empty();
  std::vector<JsonValue> cells;
  if (!rows.empty()) {
    split_matrix_row(rows, 0, cells);
  }
  MatrixBuilder builder(table.source(), keeps_all ? rows.size() : options.kept.size(),
                        options.decimals);
  for (Node from = 0; from < builder.size(); ++from) {
    const int row = keeps_all ? from : options.kept[from];
    split_matrix_row(rows, row, cells);
    for (Node to = 0; to < builder.size(); ++to) {
      const int column = keeps_all ? to : options.kept[to];
      JsonValue cell = cells[column];
      if (!options.cell_key.empty() && cell.is_object()) {
        cell = cost_in_cell(cell, options.cell_key, row, column);
      }
      if (cell.is_string()) {
        cell.fail_type("a cost", "a number or null, without quotes");
      }
      builder.read(from, to, cell.text());
    }
  }
  return std::move(builder).finish();
}

}  // namespace katspp
