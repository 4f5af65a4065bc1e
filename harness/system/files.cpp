#include "harness/system/files.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <ostream>

#include "katspp/error.hpp"
#include "lib/base/output_file.hpp"

namespace katspp::system {

std::string with_errno(const std::string& what) {
  return what + ": " + std::generic_category().message(errno);
}

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      return false;
    }
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

void replace_file(const std::string& path, std::string_view bytes) {
  base::write_whole_file(path, [&](std::ostream& out) { out << bytes; });
}

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  path_ = std::filesystem::absolute(parent) / "katspp-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr) {
    throw Unfinished(with_errno("cannot create a temporary folder in " + parent) +
                     "; TMPDIR chooses the place");
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string shell_word(std::string_view word) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("-_./=:,+@").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return quoted + "'";
}

}  // namespace katspp::system
