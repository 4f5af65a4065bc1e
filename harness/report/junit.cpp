#include "harness/report/junit.hpp"

#include <fmt/core.h>

#include "lib/base/text/wording.hpp"
#include "lib/base/text/xml_text.hpp"

namespace katspp::report {

void JunitReport::add(const Record& record) {
  constexpr std::uint64_t kMostCases = 10'000;
  constexpr std::uint64_t kMostWrongCases = 1000;
  constexpr std::size_t kLongestError = 1000;
  const bool ok = record.status == Status::kOk;
  std::string doubt = ok ? unchecked_text(record) : "";
  if (!doubt.empty()) {
    doubt = "unchecked: " + doubt;
  } else if (answer_in(record) == Answer::kNoneFound) {
    doubt = "no solution was returned";
  }
  const bool passed = ok && doubt.empty();
  if (passed ? tests_ >= kMostCases : (ok ? skipped_ : failures_ + errors_) >= kMostWrongCases) {
    others_[record.solver.name].add(record);
    return;
  }
  Case test{record.solver.label, record.id, record.wall_seconds, record.status, one_line(doubt)};
  if (!ok) {
    const std::string& error = record.standard_error;
    test.message = failure_reason(record);
    test.text = replay_command(folder_, record) + "\n" +
                error.substr(error.size() - std::min(error.size(), kLongestError));
  }
  write(test);
}

std::string JunitReport::finish(const RunSummary& summary) && {
  for (const auto& [solver, jobs] : others_) {
    write({solver, text::counted(jobs.jobs, "further job"), jobs.cpu_seconds,
           jobs.wrong() > 0 ? Status::kFailed : Status::kOk,
           jobs.wrong() + jobs.undecided + jobs.unsolved == 0
               ? ""
               : fmt::format("{} went wrong, {} undecided, {} without a solution; see {}",
                             jobs.wrong(), jobs.undecided, jobs.unsolved, results::kRecordsFile)});
  }
  if (!summary.is_complete()) {
    write({"run", "is complete", 0, Status::kError, summary.explanation()});
  }
  const std::string overview =
      summary.explanation() + "\n" +
      (summary.unchecked.empty() ? "" : plain_table(summary.unchecked.table()));
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
      "<testsuite {0} skipped=\"{3}\" timestamp=\"{1}\">\n{2}<system-out>{4}</system-out>\n"
      "</testsuite>\n</testsuites>\n",
      fmt::format(R"(name="{}" tests="{}" failures="{}" errors="{}" time="{:.3f}")",
                  text::xml_text(one_line(summary.info.suite_name)), tests_, failures_, errors_,
                  summary.info.seconds),
      text::xml_text(summary.info.started), cases_, skipped_, text::xml_text(overview));
}

void JunitReport::write(const Case& test) {
  ++tests_;
  cases_ += fmt::format(R"(<testcase classname="{}" name="{}" time="{:.6f}")",
                        text::xml_text(one_line(test.group)), text::xml_text(one_line(test.name)),
                        test.seconds);
  if (test.status == Status::kOk) {
    skipped_ += test.message.empty() ? 0 : 1;
    cases_ += test.message.empty() ? "/>\n"
                                   : fmt::format("><skipped message=\"{}\"/></testcase>\n",
                                                 text::xml_text(test.message));
    return;
  }
  const bool failed = test.status == Status::kFailed;
  ++(failed ? failures_ : errors_);
  cases_ += fmt::format("><{0} type=\"{1}\" message=\"{2}\">{3}</{0}></testcase>\n",
                        failed ? "failure" : "error", name_of(test.status),
                        text::xml_text(test.message), text::xml_text(test.text));
}

}  // namespace katspp::report
