// Writing files with every failure reported, temporary folders, and paths in commands.
#pragma once

#include <string>
#include <string_view>

namespace katspp::system {

/// "WHAT: the system's reason", from errno.
std::string with_errno(const std::string& what);

/// Writes all of `bytes` to a descriptor. Returns false, with errno set, if it cannot.
bool write_fully(int descriptor, std::string_view bytes);

/// write_whole_file() for bytes that are at hand.
void replace_file(const std::string& path, std::string_view bytes);

/// A fresh folder for temporary files, removed with all that it holds on destruction.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// `word` as one word of a shell command.
std::string shell_word(std::string_view word);

}  // namespace katspp::system
