#include "katspp/record_table.hpp"

#include <fmt/core.h>

namespace katspp::report {
namespace {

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

}  // namespace
}  // namespace katspp::report

namespace katspp {

std::vector<RecordCell> cells_of(const Record& record) {
  std::vector<RecordCell> row;
  const auto word = [&](std::string_view column, std::string_view value) {
    row.push_back({column, std::string(value)});
  };
  const auto count = [&](std::string_view column, std::optional<std::uint64_t> value) {
    row.push_back(value ? RecordCell{column, *value} : RecordCell{column});
  };
  const auto real = [&](std::string_view column, std::optional<double> value) {
    row.push_back(value ? RecordCell{column, *value} : RecordCell{column});
  };
  const auto cost = [&](std::string_view column, std::optional<Cost> value) {
    row.push_back(value ? RecordCell{column, DecimalCost{*value, record.instance.decimals}}
                        : RecordCell{column});
  };
  const std::optional<RecordedReference>& reference = record.reference;
  word("id", record.id);
  word("instance", record.instance.id);
  word("family", record.instance.family);
  count("n", record.instance.n);
  count("k", record.instance.fewest ? std::nullopt : std::optional(record.instance.k));
  word("objective", record.instance.objective);
  word("parameters", report::parameters_text(record.instance.parameters));
  word("solver", record.solver.name);
  word("label", record.solver.label);
  word("matcher", record.solver.matcher);
  count("repetition", record.repetition);
  word("status", name_of(record.status));
  cost("cost", record.cost);
  cost("lower_bound", record.lower_bound);
  cost("reference_lower", reference ? std::optional(reference->lower) : std::nullopt);
  cost("reference_upper", reference ? reference->upper : std::nullopt);
  real("integrality_gap", reference ? reference->integrality_gap : std::nullopt);
  real("guarantee", record.guarantee);
  count("paths", record.paths);
  row.push_back({"cut_short", record.cut_short});
  word("failed_checks", report::checks_with(record, Verdict::kFail));
  word("undecided_checks", report::checks_with(record, Verdict::kUndecided));
  count("rows_scanned", record.work.rows_scanned);
  count("augmentations", record.work.augmentations);
  count("covers", record.work.covers);
  count("steps", record.work.steps);
  real("wall_seconds", record.wall_seconds);
  real("cpu_seconds", record.cpu_seconds);
  real("seconds_to_best", record.seconds_to_best);
  count("peak_bytes", record.peak_bytes);
  word("message", record.message);
  word("reproducer", record.reproducer);
  return row;
}

}  // namespace katspp
