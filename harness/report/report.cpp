#include "harness/report/report.hpp"

#include <ostream>

#include "harness/report/run_summary.hpp"
#include "harness/system/files.hpp"

namespace katspp {

int report_run(const std::string& folder, std::ostream& out) {
  const RunSummary summary = RunSummary::read(folder, [](const Record&) {});
  replace_file(folder + "/summary.md", summary_markdown(summary));
  out << closing_text(summary, folder);
  return summary.exit_code();
}

}  // namespace katspp
