// A history as text, as JSON, and as a page of plots.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/compare/comparison.hpp"
#include "harness/history/history.hpp"
#include "harness/report/page.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::history {
namespace {

constexpr std::size_t kShortCommit = 10;

struct NamedStep {
  const HistorySeries* series;
  Step step;

  [[nodiscard]] std::size_t run() const { return series->runs[step.place]; }
};

/// The newest first, and among those the worst.
std::vector<NamedStep> named_steps(const History& history) {
  std::vector<NamedStep> steps;
  for (const HistorySeries& series : history.series) {
    for (const Step& step : series.steps) {
      steps.push_back({&series, step});
    }
  }
  std::ranges::stable_sort(steps, std::greater(), [](const NamedStep& named) {
    const auto& [place, before, after] = named.step;
    return std::pair(named.run(), (after - before) / std::abs(before));
  });
  return steps;
}

std::string step_text(const NamedStep& named, const History& history) {
  const auto& [place, before, after] = named.step;
  if (named.series->measure == "memory") {
    return fmt::format("{} → {}", report::memory_text(before), report::memory_text(after));
  }
  if (named.series->measure != "time") {
    return fmt::format("{:.15g} → {:.15g}", before, after);
  }
  const bool moved =
      history.runs[named.run()].machine != history.runs[named.series->runs[place - 1]].machine;
  return fmt::format("{} → {} ({}){}", report::duration_text(before), report::duration_text(after),
                     compare::percent_text(std::log(after / before)),
                     moved ? " on another CPU" : "");
}

report::Table step_table(const History& history) {
  report::Table table{{"run", "commit", "solver", "family", "measure", "step"}, "llllll"};
  for (const NamedStep& named : named_steps(history)) {
    const HistoryRun& run = history.runs[named.run()];
    table.add({run.folder, run.commit.substr(0, kShortCommit), named.series->solver,
               named.series->family, named.series->measure, step_text(named, history)});
  }
  return table;
}

std::string history_headline(const History& history) {
  return fmt::format("{} in {} series over {}.", text::counted(named_steps(history).size(), "step"),
                     history.series.size(), text::counted(history.runs.size(), "run"));
}

nlohmann::json history_document(const History& history) {
  using Json = nlohmann::json;
  Json json = {{"format", "katspp-history/1"},
               {"notes", history.notes},
               {"runs", Json::array()},
               {"series", Json::array()},
               {"steps", Json::array()}};
  for (const HistoryRun& run : history.runs) {
    json["runs"].push_back({{"folder", run.folder},
                            {"started", run.started},
                            {"commit", run.commit},
                            {"cpu", run.machine},
                            {"drift", std::exp(run.suite_drift)}});
  }
  const auto naming = [](const HistorySeries& series) {
    return Json{{"solver", series.solver}, {"family", series.family}, {"measure", series.measure}};
  };
  for (const HistorySeries& series : history.series) {
    Json& entry = json["series"].emplace_back(naming(series));
    entry.update({{"runs", series.runs}, {"values", series.values}, {"stepped", Json::array()}});
    for (const Step& step : series.steps) {
      entry["stepped"].push_back(series.runs[step.place]);
    }
  }
  for (const NamedStep& named : named_steps(history)) {
    json["steps"]
        .emplace_back(naming(*named.series))
        .update({{"run", history.runs[named.run()].folder},
                 {"before", named.step.before},
                 {"after", named.step.after}});
  }
  return json;
}

}  // namespace

std::string history_text(const History& history) {
  const report::Table table = step_table(history);
  std::string text = history_headline(history) + "\n";
  for (const std::string& note : history.notes) {
    text += fmt::format("note: {}\n", text::printable(note));
  }
  return text + (table.rows.empty() ? "" : report::plain_table(table));
}

std::string history_json(const History& history) {
  return history_document(history).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) +
         "\n";
}

std::string history_page(const History& history) {
  nlohmann::json data = history_document(history);
  data["headline"] = history_headline(history);
  data["steps"] = step_table(history);
  return report::html_page("katspp history", "history.js", data);
}

}  // namespace katspp::history
