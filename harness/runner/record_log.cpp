#include "harness/runner/record_log.hpp"

#include <fcntl.h>

#include <cerrno>

#include "harness/system/files.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {

RecordLog::RecordLog(std::string path)
    : path_(std::move(path)),
      file_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (!file_.is_open() || !cut_torn_line()) {
    fail();
  }
}

void RecordLog::append(std::string line) {
  line += '\n';
  if (!system::write_fully(file_.get(), line)) {
    // Closed, so that nothing can follow the torn line if space comes free.
    const int cause = errno;
    file_.close();
    errno = cause;
    fail();
  }
}

void RecordLog::sync() {
  if (fdatasync(file_.get()) != 0 && errno != EINVAL) {
    fail();
  }
}

void RecordLog::fail() const {
  throw Unfinished(system::with_errno("cannot write " + path_));
}

bool RecordLog::cut_torn_line() const {
  const off_t size = lseek(file_.get(), 0, SEEK_END);
  off_t end = size;
  for (char letter = 0; end > 0; --end) {
    if (pread(file_.get(), &letter, 1, end - 1) != 1) {
      return false;
    }
    if (letter == '\n') {
      break;
    }
  }
  return end == size || ftruncate(file_.get(), end) == 0;
}

}  // namespace katspp::runner
