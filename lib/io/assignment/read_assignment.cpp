#include "lib/io/assignment/read_assignment.hpp"

#include "lib/base/input_file.hpp"
#include "lib/io/assignment/assignment_json.hpp"
#include "lib/io/assignment/table_filler.hpp"
#include "lib/io/bytes/input_bytes.hpp"
#include "lib/io/npy.hpp"
#include "lib/io/or_library.hpp"
#include "lib/io/read.hpp"
#include "lib/io/table/table.hpp"

namespace katspp::io {
namespace {

using Storage = AssignmentTable::Storage;

AssignmentTable assignment_of_npy(const Source& source, bool maximize) {
  const NpyMatrix matrix = open_npy(source);
  TableFiller filler(source, matrix.rows, matrix.columns, Storage::kDense, maximize);
  std::vector<double> entries(matrix.columns);
  for (std::size_t row = 0; row < matrix.rows; ++row) {
    matrix.read_row(row, entries);
    filler.add_row(static_cast<int>(row), entries);
  }
  return matrix.is_single ? std::move(filler).finish<float>() : std::move(filler).finish();
}

AssignmentTable assignment_of_or_library(const Source& source, bool maximize) {
  OrLibraryCosts costs = or_library_costs(source);
  TableFiller filler(source, costs.size, costs.size, Storage::kDense, maximize);
  for (int row = 0; row < costs.size; ++row) {
    for (int column = 0; column < costs.size; ++column) {
      filler.read(row, column, text::take_word(costs.words));
    }
  }
  return std::move(filler).finish();
}

/// Labels that only repeat the indices are dropped.
AssignmentTable labelled(AssignmentTable table, std::vector<std::string> rows,
                         std::vector<std::string> columns) {
  const auto telling = [](std::vector<std::string> labels) {
    std::size_t same = 0;
    while (same < labels.size() && labels[same] == std::to_string(same)) {
      ++same;
    }
    labels.resize(same == labels.size() ? 0 : labels.size());
    return labels;
  };
  table.row_labels = telling(std::move(rows));
  table.column_labels = telling(std::move(columns));
  return table;
}

AssignmentTable assignment_of_grid(const Source& source, CostGrid& grid, bool maximize) {
  TableFiller filler(source, grid.rows(), grid.columns(), Storage::kDense, maximize);
  const bool may_list_arcs = grid.columns() == 3 && grid.rows() > 3 && !source.options.labels &&
                             grid.layout().labels() == Labels::kNone;
  int whole_ends = 0;
  for (int row = 0; row < grid.rows(); ++row) {
    grid.read_row(row, [&](int column, const Cell& cell) {
      whole_ends += may_list_arcs && column < 2 && parse_whole(cell.text) ? 1 : 0;
      filler.add(row, column, cell);
    });
  }
  if (whole_ends == 2 * grid.rows()) {
    source.notice(
        "this is read as a matrix of three columns; a list of arcs between numbers needs a header");
  }
  return labelled(std::move(filler).finish(), labels_of(grid.layout().row_labels()),
                  labels_of(grid.layout().column_labels()));
}

AssignmentTable assignment_of_arcs(const Source& source, ArcList list, bool maximize) {
  TableFiller filler(source, list.row_labels.size(), list.column_labels.size(), Storage::kSparse,
                     maximize);
  for (const ListedArc& arc : list.arcs) {
    filler.add(arc.row, arc.column, arc.cell);
  }
  return labelled(std::move(filler).finish(), std::move(list.row_labels),
                  std::move(list.column_labels));
}

/// Nothing for what the reader of instances must read: the formats of routing, and a matrix that
/// is to be mirrored.
std::optional<AssignmentTable> read_any_shape(const Source& source, Format format, bool maximize) {
  if (format == Format::kTable) {
    Table table = parse_table(source);
    if (auto* list = std::get_if<ArcList>(&table)) {
      return assignment_of_arcs(source, std::move(*list), maximize);
    }
    auto* grid = std::get_if<CostGrid>(&table);
    if (grid == nullptr) {
      source.fail("this is a list of points, not of costs; if it is a matrix, give --labels");
    }
    if (!source.options.symmetric) {
      return assignment_of_grid(source, *grid, maximize);
    }
  }
  if (source.options.symmetric || format == Format::kTsplib) {
    return std::nullopt;
  }
  if (format == Format::kJson) {
    return read_assignment_json(source, maximize);
  }
  return format == Format::kNpy ? assignment_of_npy(source, maximize)
                                : assignment_of_or_library(source, maximize);
}

}  // namespace

AssignmentTable parse_assignment(std::string_view bytes, const std::string& source,
                                 ReadOptions options, bool maximize) {
  options.keep_diagonal = true;
  std::string unpacked_bytes;
  std::string decoded_text;
  Source input{source, bytes, options};
  const Format format = open_source(input, unpacked_bytes, decoded_text);
  if (std::optional<AssignmentTable> table = read_any_shape(input, format, maximize)) {
    return std::move(*table);
  }
  const Instance instance = read_source(input, format);
  return labelled(AssignmentTable(instance.costs, instance.decimals, maximize), instance.nodes,
                  instance.nodes);
}

AssignmentTable read_assignment(const std::string& path, const ReadOptions& options,
                                bool maximize) {
  return parse_assignment(read_input(path), base::input_name(path), options, maximize);
}

}  // namespace katspp::io
