#include "harness/report/failure_list.hpp"

#include <algorithm>
#include <filesystem>

#include "harness/report/text.hpp"
#include "harness/system/files.hpp"

namespace katspp::report {

std::string failure_reason(const Record& record) {
  constexpr std::size_t kLongestReason = 600;
  std::string reason;
  const auto add = [&](const std::string& part) {
    if (!part.empty() && reason.find(part) == std::string::npos) {
      reason += (reason.empty() ? "" : "; ") + part;
    }
  };
  for (const CheckResult& check : record.checks) {
    if (check.verdict == Verdict::kFail) {
      add(check.detail.empty() ? check.name : check.name + ": " + check.detail);
    }
  }
  add(record.message);
  add(record.signal);
  return reason.empty() ? std::string(name_of(record.status)) : one_line(reason, kLongestReason);
}

std::string replay_command(const std::string& folder, const Record& record) {
  if (record.reproducer.empty()) {
    return {};
  }
  const std::string path = std::filesystem::path(folder) / record.reproducer;
  constexpr std::size_t kLongestPath = 4096;
  return "katspp replay " +
         system::shell_word(one_line(path.starts_with('-') ? "./" + path : path, kLongestPath));
}

void FailureList::add(const Record& record) {
  constexpr std::size_t kMostFailures = 100;
  if (record.status == Status::kOk) {
    return;
  }
  std::string replay = replay_command(folder_, record);
  const auto earlier = std::ranges::find(failures_, replay, &ListedFailure::replay);
  if (!replay.empty() && earlier != failures_.end()) {
    ++earlier->jobs;
  } else if (failures_.size() < kMostFailures) {
    failures_.push_back({one_line(record.id), std::string(name_of(record.status)),
                         failure_reason(record), std::move(replay)});
  }
}

}  // namespace katspp::report
