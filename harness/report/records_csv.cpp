#include "harness/report/records_csv.hpp"

#include <fmt/core.h>

#include <ostream>

#include "harness/results/record.hpp"
#include "harness/results/run_info.hpp"
#include "lib/base/text/csv_text.hpp"

namespace katspp::report {
namespace {

/// Gathers a row's cells with their columns' names, so that header and rows cannot disagree.
struct CsvRow {
  std::string header;
  std::string cells;

  void number(std::string_view column, const std::string& value) {
    const char* separator = header.empty() ? "" : ",";
    header.append(separator).append(column);
    cells.append(separator).append(value);
  }
  void text(std::string_view column, std::string_view value) {
    number(column, text::csv_cell(value));
  }
  void real(std::string_view column, std::optional<double> value) {
    number(column, value ? fmt::format("{}", *value) : "");
  }
};

std::string checks_with(const Record& record, Verdict verdict) {
  std::string names;
  for (const CheckResult& check : record.checks) {
    if (check.verdict == verdict) {
      names += (names.empty() ? "" : " ") + check.name;
    }
  }
  return names;
}

std::string parameters_text(const Parameters& parameters) {
  std::string text;
  for (const auto& [key, value] : parameters) {
    text += fmt::format("{}{}={}", text.empty() ? "" : " ", key, value);
  }
  return text;
}

CsvRow csv_row(const Record& record) {
  CsvRow row;
  const auto cost = [&](std::string_view column, std::optional<Cost> value) {
    row.number(column, value ? format_cost(*value, record.instance.decimals) : "");
  };
  const std::optional<RecordedReference>& reference = record.reference;
  row.text("id", record.id);
  row.text("instance", record.instance.id);
  row.text("family", record.instance.family);
  row.number("n", std::to_string(record.instance.n));
  row.number("k", record.instance.fewest ? "" : std::to_string(record.instance.k));
  row.text("objective", record.instance.objective);
  row.text("parameters", parameters_text(record.instance.parameters));
  row.text("solver", record.solver.name);
  row.text("label", record.solver.label);
  row.text("matcher", record.solver.matcher);
  row.number("repetition", std::to_string(record.repetition));
  row.text("status", name_of(record.status));
  cost("cost", record.cost);
  cost("lower_bound", record.lower_bound);
  cost("reference_lower", reference ? std::optional(reference->lower) : std::nullopt);
  cost("reference_upper", reference ? reference->upper : std::nullopt);
  row.real("integrality_gap", reference ? reference->integrality_gap : std::nullopt);
  row.real("guarantee", record.guarantee);
  row.number("paths", std::to_string(record.paths));
  row.text("cut_short", record.cut_short ? "true" : "false");
  row.text("failed_checks", checks_with(record, Verdict::kFail));
  row.text("undecided_checks", checks_with(record, Verdict::kUndecided));
  row.number("rows_scanned", std::to_string(record.work.rows_scanned));
  row.number("augmentations", std::to_string(record.work.augmentations));
  row.number("covers", std::to_string(record.work.covers));
  row.number("steps", std::to_string(record.work.steps));
  row.real("wall_seconds", record.wall_seconds);
  row.real("cpu_seconds", record.cpu_seconds);
  row.real("seconds_to_best", record.seconds_to_best);
  row.number("peak_bytes", std::to_string(record.peak_bytes));
  row.text("message", record.message);
  row.text("reproducer", record.reproducer);
  return row;
}

}  // namespace

void write_records_csv(const std::string& folder, std::ostream& out) {
  results::read_run_info(folder);  // Refuses a folder without a run before anything is printed.
  out << csv_row({}).header << '\n';
  results::for_each_record(
      folder + "/" + results::kRecordsFile,
      [&](const Record& record, std::string_view) { out << csv_row(record).cells << '\n'; });
}

}  // namespace katspp::report
