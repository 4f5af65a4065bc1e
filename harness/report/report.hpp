// What people and CI systems read of a run.
#pragma once

#include <iosfwd>
#include <string>

namespace katspp::report {

/// Reads the run in `folder` in bounded memory, writes summary.md, junit.xml and report.html there,
/// and prints an overview to `out`. Returns the run's exit code: 1 if a job's status is not
/// ok, else 3 if the run is incomplete, else 0.
int report_run(const std::string& folder, std::ostream& out);

}  // namespace katspp::report
