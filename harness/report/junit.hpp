// junit.xml, which CI systems show as test results.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "harness/report/run_summary.hpp"

namespace katspp::report {

/// Each job is a test case, which is skipped if a claim is unchecked or no solution was found. To
/// bound the file, the jobs after the first ten thousand that passed, the first thousand skipped or
/// the first thousand that went wrong become one case for each solver.
class JunitReport {
 public:
  explicit JunitReport(std::string folder) : folder_(std::move(folder)) {}

  void add(const Record& record);
  /// An incomplete run gets one more case, an error.
  [[nodiscard]] std::string finish(const RunSummary& summary) &&;

 private:
  struct Case {
    std::string group;
    std::string name;
    double seconds = 0;
    /// kFailed is a JUnit failure, and the other faults are errors. With kOk, a message says
    /// why the case is skipped.
    Status status = Status::kOk;
    std::string message;
    std::string text;
  };

  void write(const Case& test);

  std::string folder_;
  std::string cases_;
  std::uint64_t tests_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t errors_ = 0;
  std::uint64_t skipped_ = 0;
  /// The jobs without a case of their own, by solver's name.
  std::map<std::string, JobTally> others_;
};

}  // namespace katspp::report
