// records.jsonl, appended to so that whatever ends the run, only the last line can be torn.
#pragma once

#include <string>
#include <string_view>

#include "lib/base/descriptor.hpp"

namespace katspp::runner {

class RecordLog {
 public:
  /// Creates the file, or cuts off a torn last line.
  explicit RecordLog(std::string path);

  /// Throws Unfinished if the disk is full.
  void append(std::string line);
  /// Returns once all records are on the disk.
  void sync();

 private:
  [[noreturn]] void fail() const;
  [[nodiscard]] bool cut_torn_line() const;

  std::string path_;
  base::Descriptor file_;
};

}  // namespace katspp::runner
