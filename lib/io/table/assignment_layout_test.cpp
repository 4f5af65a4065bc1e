// The tables of assignments, which may be any rectangle.
#include <fmt/format.h>

#include "lib/io/table/table.hpp"
#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

TEST(Table, AnAssignmentKeepsItsDiagonalAndItsColumns) {
  const ReadOptions options{.keep_diagonal = true};
  expect_costs("job,P,Q\nAnn,1,2\nBo,3,4\n", "1 2/3 4", options);
  expect_costs(",B,A\nA,1,2\nB,3,4\n", "1 2/3 4", options);
  expect_costs("1,2\n,4\n", "1 2/inf 4", options);
  expect_costs("2\n1 2\n3 4\n", "1 2/3 4", options);
  expect_costs("7\n", "7", options);
  expect_costs("from,to,cost\nAnn,P,1\nBo,Q,4\nBo,P,3\n", "1 inf/3 4", options);
}

/// As in "A|B by P|Q: 1 -2/inf 4".
std::string rectangle_of(std::string_view text, ReadOptions options = {}) {
  options.keep_diagonal = true;
  const io::Source source{"input", text, options};
  io::Table table = io::parse_table(source);
  io::ArcList list;
  std::vector<std::vector<io::Cell>> rows;
  if (auto* grid = std::get_if<io::CostGrid>(&table)) {
    list = {io::labels_of(grid->layout().row_labels()),
            io::labels_of(grid->layout().column_labels())};
    for (int row = 0; row < grid->rows(); ++row) {
      std::vector<io::Cell>& cells = rows.emplace_back(grid->columns());
      grid->read_row(row, [&](int column, const io::Cell& cell) { cells[column] = cell; });
    }
  } else {
    list = std::get<io::ArcList>(table);
    rows.assign(list.row_labels.size(), std::vector<io::Cell>(list.column_labels.size()));
    for (const io::ListedArc& arc : list.arcs) {
      rows[arc.row][arc.column] = arc.cell;
    }
  }
  std::string shown =
      fmt::format("{} by {}:", fmt::join(list.row_labels, "|"), fmt::join(list.column_labels, "|"));
  for (const std::vector<io::Cell>& row : rows) {
    for (const io::Cell& cell : row) {
      shown += fmt::format(" {}", cell.missing ? HUGE_VAL : io::real_of(cell.value));
    }
    shown += " /";
  }
  return shown;
}

TEST(Table, AnAssignmentMayBeAnyRectangle) {
  EXPECT_EQ(rectangle_of("8,-3,0.1\n,7,1.7976931348623157e+308\n"),
            " by : 8 -3 0.1 / inf 7 1.7976931348623157e+308 /");
  EXPECT_EQ(rectangle_of("job,P\nAnn,1\nBo,2\n"), "Ann|Bo by P: 1 / 2 /");
  EXPECT_EQ(rectangle_of(",0,1,2\n0,5,6,7\n1,8,9,3\n"), "0|1 by 0|1|2: 5 6 7 / 8 9 3 /");
  EXPECT_EQ(rectangle_of(",X,Y\nA,1,2\nB,3,4\nC,5,6\n"), "A|B|C by X|Y: 1 2 / 3 4 / 5 6 /");
  const std::string counting = "1,9,2,7\n2,6,4,3\n3,5,8,1\n";
  EXPECT_EQ(rectangle_of(counting), "1|2|3 by : 9 2 7 / 6 4 3 / 5 8 1 /");
  EXPECT_EQ(rectangle_of(counting, {.labels = Labels::kNone}),
            " by : 1 9 2 7 / 2 6 4 3 / 3 5 8 1 /");
  EXPECT_EQ(rectangle_of("who,what,euros\nAnn,P,1\nAnn,Q,-2\n"), "Ann by P|Q: 1 -2 /");
  EXPECT_EQ(rectangle_of("worker,job,cost\n1,1,4\n1,2,5\n2,3,6\n"),
            "1|2 by 1|2|3: 4 5 inf / inf inf 6 /");
  EXPECT_EQ(rectangle_of("%%MatrixMarket matrix array real general\n1 2\n-1\n2\n"),
            "1 by 1|2: -1 2 /");
  EXPECT_EQ(rectangle_of("p asn 3 2\nn 2\na 2 1 5\na 2 3 -6\n"), "2 by 1|3: 5 -6 /");
}

}  // namespace
}  // namespace katspp::testing
