#include "lib/io/json/json_matrix.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {
namespace {

/// An array of rows or, as in some versions of Valhalla, of objects for all cells in row order.
class JsonRows {
 public:
  JsonRows(const JsonValue& table, bool cells_are_objects) : items_(table.items("the matrix")) {
    is_flat_ = cells_are_objects && !items_.empty() && items_[0].is_object();
    size_ = is_flat_ ? std::lround(std::sqrt(items_.size())) : items_.size();
    if (is_flat_ && size_ * size_ != items_.size()) {
      table.fail(fmt::format("the matrix is not square: it has {} cells", items_.size()));
    }
    // So that a long list of short rows is refused before a matrix is allocated.
    if (size_ > 0) {
      cells(0);
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Valid until the next call.
  const JsonValue* cells(int row) {
    if (is_flat_) {
      return &items_[row * size_];
    }
    items_[row].split("a row of the matrix", cells_);
    if (cells_.size() != size_) {
      items_[row].fail(fmt::format("the matrix is not square: it has {}, but row {} has {}",
                                   text::counted(size_, "row"), row + 1,
                                   text::counted(cells_.size(), "column")));
    }
    return cells_.data();
  }

 private:
  std::vector<JsonValue> items_;
  std::vector<JsonValue> cells_;
  bool is_flat_ = false;
  std::size_t size_ = 0;
};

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
  JsonRows rows(table, !options.cell_key.empty());
  const bool keeps_all = options.kept.empty();
  MatrixBuilder builder(table.source(), keeps_all ? rows.size() : options.kept.size(),
                        options.decimals);
  for (Node from = 0; from < builder.size(); ++from) {
    const int row = keeps_all ? from : options.kept[from];
    const JsonValue* cells = rows.cells(row);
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

}  // namespace katspp::io
