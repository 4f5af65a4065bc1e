#include "harness/report/report.hpp"

#include <ostream>

#include "harness/report/junit.hpp"
#include "harness/report/run_summary.hpp"
#include "harness/system/files.hpp"

namespace katspp::report {

int report_run(const std::string& folder, std::ostream& out) {
  JunitReport junit(folder);
  const RunSummary summary =
      RunSummary::read(folder, [&](const Record& record) { junit.add(record); });
  system::replace_file(folder + "/summary.md", summary_markdown(summary));
  system::replace_file(folder + "/junit.xml", std::move(junit).finish(summary));
  system::replace_file(folder + "/report.html", run_page(summary));
  out << closing_text(summary, folder);
  return summary.exit_code();
}

}  // namespace katspp::report
