#include "lib/base/input_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "katspp/error.hpp"
#include "lib/base/descriptor.hpp"
#include "lib/base/machine.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::base {
namespace {

Descriptor open_for_reading(const std::string& path) {
  return Descriptor(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

/// Returns false, with errno set, if the end is not reached.
template <typename Take>
bool for_each_chunk(const Descriptor& file, const Take& take) {
  std::array<char, std::size_t{1} << 16U> chunk;
  while (true) {
    const ssize_t count = read(file.get(), chunk.data(), chunk.size());
    if (count > 0) {
      take(std::string_view(chunk.data(), count));
    } else if (count == 0 || errno != EINTR) {
      return count == 0;
    }
  }
}

}  // namespace

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

std::string read_file(const std::string& path,
                      const std::function<void(std::string_view)>& inspect_start) {
  const std::string name = input_name(path);
  const auto failure = [&](std::string_view action) {
    const std::string cause = std::generic_category().message(errno);
    return InputError(fmt::format("{}: cannot be {}: {}", text::printable(name), action, cause));
  };
  const Descriptor file = open_for_reading(path);
  if (!file.is_open()) {
    throw failure("opened");
  }
  std::string bytes;
  if (struct stat status{}; fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode)) {
    require_input_size(name, status.st_size);
    bytes.reserve(status.st_size);
  }
  // A stream has no size to check beforehand, so it is checked as it grows.
  const bool is_whole = for_each_chunk(file, [&](std::string_view chunk) {
    if (bytes.empty() && inspect_start) {
      inspect_start(chunk);
    }
    require_input_size(name, bytes.size() + chunk.size());
    bytes += chunk;
  });
  if (!is_whole) {
    throw failure("read");
  }
  return bytes;
}

std::string read_file_if_any(const std::string& path) {
  std::string bytes;
  const Descriptor file = open_for_reading(path);
  const bool is_whole =
      file.is_open() && for_each_chunk(file, [&](std::string_view chunk) { bytes += chunk; });
  return is_whole ? bytes : std::string();
}

void require_input_size(std::string_view name, std::size_t bytes) {
  if (const std::optional<std::string> shortfall = memory_shortfall(2 * bytes)) {
    throw InputError(fmt::format("{}: reading it needs at least twice its size: {}",
                                 text::printable(name), *shortfall));
  }
}

}  // namespace katspp::base
