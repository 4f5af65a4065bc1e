#include "harness/system/status_line.hpp"

#include <unistd.h>

#include <ostream>
#include <string>

namespace katspp::system {

StatusLine::StatusLine(std::ostream& err)
    : terminal_(isatty(STDERR_FILENO) != 0 ? &err : nullptr) {}

void StatusLine::show(std::string_view text) {
  if (is_shown()) {
    *terminal_ << std::string("\r\033[K").append(text) << std::flush;
  }
}

}  // namespace katspp::system
