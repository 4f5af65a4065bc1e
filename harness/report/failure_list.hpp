// The jobs of a run that went wrong, with the commands that show them again.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/results/record.hpp"

namespace katspp::report {

/// Why the job's status is not ok, on one line.
std::string failure_reason(const Record& record);

/// Empty if the job has no reproducer.
std::string replay_command(const std::string& folder, const Record& record);

struct ListedFailure {
  std::string job;
  std::string status;
  std::string reason;
  std::string replay;
  /// This job and the later ones that share its reproducer.
  std::uint64_t jobs = 1;
};

/// Keeps the first hundred distinct failures.
class FailureList {
 public:
  explicit FailureList(std::string folder) : folder_(std::move(folder)) {}

  void add(const Record& record);
  [[nodiscard]] const std::vector<ListedFailure>& failures() const { return failures_; }

 private:
  std::string folder_;
  std::vector<ListedFailure> failures_;
};

}  // namespace katspp::report
