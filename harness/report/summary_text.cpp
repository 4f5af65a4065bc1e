// A run's summary as the closing table and as summary.md.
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
  std::string text =
      plain_table(summary.tallies.solver_table()) + summary.tallies.solver_legend() + "\n";
  if (!summary.matchers.empty()) {
    text += "\n" + plain_table(summary.matchers.table()) + kRankingLegend + "\n";
  }
  if (!summary.unchecked.empty()) {
    text += "\n" + plain_table(summary.unchecked.table()) + kUncheckedLegend + "\n";
  }
  text += failures_text(summary, kFailuresOnTerminal, plain_failure);
  const std::string page = std::filesystem::path(folder) / "report.html";
  return text + fmt::format("\n{}  {}\nReport: {}\n", summary.verdict(), summary.explanation(),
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
