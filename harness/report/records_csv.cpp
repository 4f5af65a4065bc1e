#include "harness/report/records_csv.hpp"

#include <fmt/core.h>

#include <ostream>
#include <utility>

#include "harness/results/record.hpp"
#include "harness/results/run_info.hpp"
#include "katspp/record_table.hpp"
#include "lib/base/text/csv_text.hpp"

namespace katspp::report {
namespace {

struct CsvCellText {
  std::string operator()(std::monostate /*absent*/) const { return {}; }
  std::string operator()(const std::string& value) const { return text::csv_cell(value); }
  std::string operator()(DecimalCost cost) const { return format_cost(cost.units, cost.decimals); }
  std::string operator()(auto number) const { return fmt::format("{}", number); }
};

template <typename TextOf>
void write_csv_row(const Record& record, TextOf text_of, std::ostream& out) {
  const char* separator = "";
  for (const RecordCell& cell : cells_of(record)) {
    out << std::exchange(separator, ",") << text_of(cell);
  }
  out << '\n';
}

}  // namespace

void write_records_csv(const std::string& folder, std::ostream& out) {
  results::read_run_info(folder);  // Refuses a folder without a run before anything is printed.
  write_csv_row(
      {}, [](const RecordCell& cell) { return cell.column; }, out);
  const auto value_text = [](const RecordCell& cell) {
    return std::visit(CsvCellText(), cell.value);
  };
  results::for_each_record(
      folder + "/" + results::kRecordsFile,
      [&](const Record& record, std::string_view) { write_csv_row(record, value_text, out); });
}

}  // namespace katspp::report
