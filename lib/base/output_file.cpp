#include "lib/base/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <random>

#include "katspp/error.hpp"
#include "lib/base/descriptor.hpp"
#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::base {
namespace {

namespace fs = std::filesystem;

std::string write_failure(const std::string& path, int error) {
  return fmt::format("{}: cannot be written: {}", text::printable(path), std::strerror(error));
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  // /dev/stdout may lead to a regular file, which the shell has open.
  return fs::is_other(path, ignored) || path.starts_with("/dev/std") ||
         path.starts_with("/dev/fd/");
}

/// The file that `path` leads to, so that a symbolic link stays one.
fs::path link_target(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int link = 0; link < kMostLinks && fs::is_symlink(path, ignored); ++link) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

void write_stream(const fs::path& file, std::ios::openmode mode, const std::string& shown,
                  const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream out(file, std::ios::binary | mode);
  if (out) {
    write(out);
    out.close();
  }
  if (!out) {
    throw Unfinished(write_failure(shown, errno != 0 ? errno : EIO));
  }
}

/// It is no failure that a folder may not be read, or that a file system cannot sync.
void sync_to_disk(const Descriptor& file, const std::string& shown) {
  if (file.is_open() && fsync(file.get()) != 0 && errno != EINVAL && errno != ENOTSUP) {
    throw Unfinished(write_failure(shown, errno));
  }
}

enum class Durability { kCached, kSynced };

void write_and_rename(const std::string& path, const std::function<void(std::ostream&)>& write,
                      Durability durability) {
  require_writable(path);
  if (is_device_or_pipe(path)) {
    write_stream(path, std::ios::app, path, write);
    return;
  }
  std::random_device entropy;
  const fs::path target = link_target(path);
  const fs::path draft =
      target.parent_path() / fmt::format(".katspp-{:x}{:x}", entropy(), entropy());
  std::error_code error;
  try {
    write_stream(draft, std::ios::trunc, path, write);
    const Descriptor written(open(draft.c_str(), O_RDONLY | O_CLOEXEC));
    if (const fs::file_status old = fs::status(target, error); fs::exists(old)) {
      fs::permissions(draft, old.permissions(), error);
    }
    if (durability == Durability::kSynced) {
      sync_to_disk(written, path);
    }
    fs::rename(draft, target, error);
    if (error) {
      throw Unfinished(write_failure(path, error.value()));
    }
  } catch (...) {
    fs::remove(draft, error);
    throw;
  }
  if (durability == Durability::kSynced) {
    const fs::path folder = target.parent_path() / ".";
    sync_to_disk(Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)), path);
  }
}

}  // namespace

void require_writable(const std::string& path) {
  std::error_code error;
  if (path.empty() || fs::is_directory(path, error)) {
    throw InputError(write_failure(path, path.empty() ? ENOENT : EISDIR));
  }
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) {
    throw InputError(write_failure(path, errno));
  }
  const fs::path folder = link_target(path).parent_path() / ".";
  if (!is_device_or_pipe(path) && access(folder.c_str(), W_OK | X_OK) != 0) {
    throw InputError(write_failure(path, errno));
  }
}

void write_whole_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  write_and_rename(path, write, Durability::kSynced);
}

void write_scratch_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  write_and_rename(path, write, Durability::kCached);
}

std::string extension_of(const std::string& path) {
  const std::string extension = text::lower_case(fs::path(path).extension().string());
  return extension.empty() && is_device_or_pipe(path) ? ".json" : extension;
}

}  // namespace katspp::base
