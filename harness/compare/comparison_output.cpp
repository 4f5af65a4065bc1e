// A comparison as text, Markdown or JSON, the worst first.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/compare/comparison.hpp"
#include "harness/report/text.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::compare {
namespace {

constexpr std::size_t kMostPrintedRows = 25;

bool has_interval(const TimeChange& change) {
  return change.verdict != TimeVerdict::kTooFew;
}

std::string comparison_headline(const Comparison& comparison) {
  std::map<RegressionKind, std::uint64_t> by_kind;
  for (const Regression& regression : comparison.regressions) {
    ++by_kind[regression.kind];
  }
  std::string kinds;
  for (const auto& [kind, count] : by_kind) {
    kinds += fmt::format("{}{} {}", kinds.empty() ? "" : ", ", count, name_of(kind));
  }
  const std::string verdict =
      by_kind.empty()
          ? (comparison.complete ? "No regression" : "Incomplete, with no regression so far")
          : fmt::format("{} ({})", text::counted(comparison.regressions.size(), "regression"),
                        kinds);
  const bool timed = std::ranges::any_of(comparison.times, has_interval);
  return fmt::format("{} in {}; {} improved{}.", verdict,
                     text::counted(comparison.paired, "paired job"), comparison.improved,
                     timed ? "" : "; times not judged");
}

/// Adds a row for each item, up to the most that a person would read.
template <typename Item, typename Cells>
report::Table worst_rows(report::Table table, const std::vector<Item>& items, Cells cells) {
  for (const Item& item : items) {
    if (table.rows.size() < kMostPrintedRows) {
      table.add(cells(item));
    } else {
      ++table.omitted;
    }
  }
  return table;
}

std::vector<std::string> regression_cells(const Regression& regression) {
  return {std::string(name_of(regression.kind)), regression.subject, regression.detail};
}

std::vector<std::string> time_cells(const TimeChange& change) {
  return {change.solver,
          change.family,
          std::to_string(change.pairs),
          percent_text(change.shift.value),
          has_interval(change) ? fmt::format("{} to {}", percent_text(change.shift.low),
                                             percent_text(change.shift.high))
                               : "-",
          std::string(name_of(change.verdict))};
}

std::string comparison_tables(const Comparison& comparison,
                              std::string (*format)(const report::Table&)) {
  std::string text;
  for (const report::Table& table :
       {worst_rows({{"regression", "where", "what"}, "lll"}, comparison.regressions,
                   regression_cells),
        worst_rows({{"solver", "family", "pairs", "time", "99% interval", "verdict"}, "llrrrl"},
                   comparison.times, time_cells)}) {
    text += table.rows.empty() ? "" : "\n" + format(table);
  }
  return text;
}

nlohmann::ordered_json time_change_json(const TimeChange& change) {
  return {{"solver", change.solver},
          {"family", change.family},
          {"pairs", change.pairs},
          {"samples", change.samples},
          {"ratio", std::exp(change.shift.value)},
          {"interval", has_interval(change) ? nlohmann::ordered_json{std::exp(change.shift.low),
                                                                     std::exp(change.shift.high)}
                                            : nlohmann::ordered_json()},
          {"verdict", name_of(change.verdict)}};
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  std::string text = comparison_headline(comparison) + "\n";
  for (const std::string& note : comparison.notes) {
    text += fmt::format("note: {}\n", text::printable(note));
  }
  return text + comparison_tables(comparison, report::plain_table);
}

std::string comparison_markdown(const Comparison& comparison) {
  std::string text =
      fmt::format("## {}\n\nFrom {} to {}.\n", comparison_headline(comparison),
                  report::markdown_text(comparison.base), report::markdown_text(comparison.next));
  for (const std::string& note : comparison.notes) {
    text += fmt::format("\nNote: {}.\n", report::markdown_text(note));
  }
  return text + comparison_tables(comparison, report::markdown_table);
}

std::string comparison_json(const Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  Json json = {{"format", "katspp-comparison/1"}, {"base", comparison.base},
               {"new", comparison.next},          {"passed", comparison.exit_code() == kExitOk},
               {"paired", comparison.paired},     {"improved", comparison.improved},
               {"notes", comparison.notes},       {"regressions", Json::array()},
               {"times", Json::array()}};
  for (const Regression& regression : comparison.regressions) {
    json["regressions"].push_back({{"kind", name_of(regression.kind)},
                                   {"subject", regression.subject},
                                   {"detail", regression.detail}});
  }
  for (const TimeChange& change : comparison.times) {
    json["times"].push_back(time_change_json(change));
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace katspp::compare
