// A run's summary as the lines that end it on a terminal, and as summary.md.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "harness/report/run_summary.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::report {
namespace {

constexpr std::size_t kFailuresOnTerminal = 10;

std::string failure_heading(const ListedFailure& failure) {
  std::string heading = fmt::format("{}: {}", failure.status, failure.job);
  return failure.jobs == 1 ? heading
                           : fmt::format("{} (and {} like it)", heading, failure.jobs - 1);
}

using FailureFormat = std::string (*)(const ListedFailure&);

std::string failures_text(const RunSummary& summary, std::size_t most, FailureFormat format) {
  const std::vector<ListedFailure>& failures = summary.failures.failures();
  std::string text;
  std::uint64_t unlisted = summary.tallies.total().wrong();
  for (const ListedFailure& failure : std::span(failures).first(std::min(most, failures.size()))) {
    text += format(failure);
    unlisted -= failure.jobs;
  }
  if (unlisted > 0) {
    text += fmt::format("\nAnd {}; see {}.\n", text::counted(unlisted, "more failed job"),
                        results::kRecordsFile);
  }
  return text;
}

std::string plain_failure(const ListedFailure& failure) {
  return fmt::format("\n{}\n  {}\n", failure_heading(failure), failure.reason) +
         (failure.replay.empty() ? "" : fmt::format("  {}\n", failure.replay));
}

std::string markdown_failure(const ListedFailure& failure) {
  return fmt::format("\n### {}\n\nWhy: {}\n", markdown_text(failure_heading(failure)),
                     markdown_text(failure.reason)) +
         (failure.replay.empty() ? "" : fmt::format("\n    {}\n", failure.replay));
}

}  // namespace

std::string closing_text(const RunSummary& summary, const std::string& folder) {
  const Overview& overview = summary.overview;
  std::string text = overview.solvers_text(summary.tallies);
  const auto add_table = [&](const Table& table, const char* legend) {
    text += fmt::format("{}{}{}\n", text.empty() ? "" : "\n", plain_table(table), legend);
  };
  if (overview.is_about_matchers()) {
    add_table(summary.matchers.table(), kRankingLegend);
  }
  if (!summary.unchecked.empty()) {
    add_table(summary.unchecked.table(), kUncheckedLegend);
  }
  text += failures_text(summary, kFailuresOnTerminal, plain_failure);
  if (summary.tallies.total().jobs > 0) {
    text += fmt::format("\n{}\n", overview.scope());
  }
  const bool ranks_elsewhere = !overview.is_about_matchers() && !summary.best_ranking().empty();
  const std::string page = std::filesystem::path(folder) / "report.html";
  return text + fmt::format("{}  {}\n{}Report: {}\n", summary.verdict(), summary.explanation(),
                            ranks_elsewhere ? "The report also ranks the matchers.\n" : "",
                            text::printable(page));
}

std::string summary_markdown(const RunSummary& summary) {
  std::string text =
      fmt::format("# {}: {}\n\n{}\n", summary.verdict(),
                  markdown_text(one_line(summary.info.suite_name)), summary.explanation());
  if (summary.tallies.total().wrong() > 0) {
    text += "\n## Failures\n" +
            failures_text(summary, summary.failures.failures().size(), markdown_failure);
  }
  if (!summary.unchecked.empty()) {
    text += fmt::format("\n## Unchecked claims\n\n{}\n\n{}", kUncheckedLegend,
                        markdown_table(summary.unchecked.table()));
  }
  text += fmt::format("\n## Solvers\n\n{}\n{}\n", markdown_table(summary.tallies.solver_table()),
                      summary.tallies.solver_legend());
  if (!summary.best_ranking().empty()) {
    text += "\n## Matchers\n\n" + markdown_table(summary.best_ranking().table()) + "\n" +
            kRankingLegend + "\n";
  }
  return text + "\n## Checks\n\n" + markdown_table(summary.tallies.check_table()) +
         "\n## Provenance\n\n" + markdown_table(summary.provenance_table());
}

}  // namespace katspp::report
