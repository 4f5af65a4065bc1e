// One line on a terminal that is written over again and again.
#pragma once

#include <iosfwd>
#include <string_view>

namespace katspp::system {

/// Prints nothing unless standard error is a terminal, and clears its line when destroyed.
class StatusLine {
 public:
  explicit StatusLine(std::ostream& err);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { clear(); }

  [[nodiscard]] bool is_shown() const { return terminal_ != nullptr; }
  void show(std::string_view text);
  void clear() { show(""); }

 private:
  std::ostream* terminal_;
};

}  // namespace katspp::system
