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

std::string verdict_phrase(const Comparison& comparison) {
  std::map<RegressionKind, std::uint64_t> by_kind;
  for (const Regression& regression : comparison.regressions) {
    ++by_kind[regression.kind];
  }
  std::string kinds;
  for (const auto& [kind, count] : by_kind) {
    kinds += fmt::format("{}{} {}", kinds.empty() ? "" : ", ", count, name_of(kind));
  }
  if (!by_kind.empty()) {
    return fmt::format("{} ({})", text::counted(comparison.regressions.size(), "regression"),
                       kinds);
  }
  if (!comparison.complete) {
    return "Incomplete, with no regression so far";
  }
  return comparison.is_decided() ? "No regression" : "Undecided, with no regression found";
}

/// How much of one measure was decided, and the least worsening that is ruled out for every solver.
struct Coverage {
  std::size_t series = 0;
  std::size_t decided = 0;
  std::size_t overall = 0;
  std::size_t overall_decided = 0;
  double ruled_out = 0;

  explicit Coverage(const std::vector<SeriesChange>& changes) : series(changes.size()) {
    for (const SeriesChange& change : changes) {
      const std::size_t closed = statistics::is_decided(change.verdict) ? 1 : 0;
      decided += closed;
      if (change.series.overall) {
        ++overall;
        overall_decided += closed;
        ruled_out = std::max(ruled_out, change.shift.high);
      }
    }
  }

  [[nodiscard]] std::string text(std::string_view measure, std::string_view worsening) const {
    if (series == 0) {
      return {};
    }
    return fmt::format(
        " {}: {} of {} series decided, and {} of the {} overall; {}.", measure, decided, series,
        overall_decided, overall,
        std::isfinite(ruled_out)
            ? fmt::format("an overall {} beyond {} is ruled out", worsening,
                          percent_text(ruled_out))
            : fmt::format("some have too few samples to rule out any {}", worsening));
  }

  [[nodiscard]] nlohmann::ordered_json json() const {
    return {{"series", series},
            {"decided", decided},
            {"overall", overall},
            {"overall_decided", overall_decided},
            {"ruled_out", series > 0 ? std::exp(ruled_out) : HUGE_VAL}};
  }
};

std::string comparison_headline(const Comparison& comparison) {
  return fmt::format("{} in {}; {} improved{}.{}{}", verdict_phrase(comparison),
                     text::counted(comparison.paired, "paired job"), comparison.improved,
                     comparison.times.empty() ? "; times not judged" : "",
                     Coverage(comparison.times).text("Times", "slowdown"),
                     Coverage(comparison.qualities).text("Quality", "rise in cost"));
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

std::vector<std::string> change_cells(const SeriesChange& change) {
  const statistics::Estimate& shift = change.shift;
  return {change.series.solver,
          change.series.family,
          std::string(kMeasureNames.name(change.measure)),
          std::to_string(change.series.members.size()),
          change.samples > 0 ? percent_text(shift.value) : "-",
          shift.has_interval()
              ? fmt::format("{} to {}", percent_text(shift.low), percent_text(shift.high))
              : "-",
          std::string(change.verdict_name())};
}

std::string comparison_tables(const Comparison& comparison,
                              std::string (*format)(const report::Table&)) {
  const report::Table series{
      {"solver", "family", "measure", "jobs", "change", "interval", "verdict"}, "lllrrrl"};
  std::string text;
  for (const report::Table& table : {worst_rows({{"regression", "where", "what"}, "lll"},
                                                comparison.regressions, regression_cells),
                                     worst_rows(series, comparison.qualities, change_cells),
                                     worst_rows(series, comparison.times, change_cells)}) {
    text += table.rows.empty() ? "" : "\n" + format(table);
  }
  return text;
}

nlohmann::ordered_json changes_json(const std::vector<SeriesChange>& changes) {
  using Json = nlohmann::ordered_json;
  Json list = Json::array();
  for (const SeriesChange& change : changes) {
    const statistics::Estimate& shift = change.shift;
    list.push_back(
        {{"solver", change.series.solver},
         {"family", change.series.family},
         {"overall", change.series.overall},
         {"measure", kMeasureNames.name(change.measure)},
         {"pairs", change.series.members.size()},
         {"samples", change.samples},
         {"ratio", std::exp(shift.value)},
         {"interval",
          shift.has_interval() ? Json{std::exp(shift.low), std::exp(shift.high)} : Json()},
         {"verdict", change.verdict_name()}});
  }
  return list;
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
      fmt::format("## {}\n\n{}\n\nFrom {} to {}.\n", verdict_phrase(comparison),
                  comparison_headline(comparison), report::markdown_text(comparison.base),
                  report::markdown_text(comparison.next));
  for (const std::string& note : comparison.notes) {
    text += fmt::format("\nNote: {}.\n", report::markdown_text(note));
  }
  return text + comparison_tables(comparison, report::markdown_table);
}

std::string comparison_json(const Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  Json json = {{"format", "katspp-comparison/1"},
               {"base", comparison.base},
               {"new", comparison.next},
               {"passed", comparison.exit_code() == kExitOk},
               {"paired", comparison.paired},
               {"improved", comparison.improved},
               {"notes", comparison.notes},
               {"regressions", Json::array()},
               {"decided", comparison.is_decided()},
               {"coverage",
                {{"times", Coverage(comparison.times).json()},
                 {"qualities", Coverage(comparison.qualities).json()}}},
               {"times", changes_json(comparison.times)},
               {"qualities", changes_json(comparison.qualities)}};
  for (const Regression& regression : comparison.regressions) {
    json["regressions"].push_back({{"kind", name_of(regression.kind)},
                                   {"subject", regression.subject},
                                   {"detail", regression.detail}});
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace katspp::compare
