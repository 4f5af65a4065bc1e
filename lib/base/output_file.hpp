// Writing a file so that it is either complete or as it was before.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>

namespace katspp::base {

/// Writes beside `path`, syncs that file, renames it and syncs the folder, so that not even a power
/// cut leaves a part. A device or a pipe is written directly. Throws InputError for a path that
/// cannot be written, and Unfinished for a failure such as a full disk.
void write_whole_file(const std::string& path, const std::function<void(std::ostream&)>& write);

/// The same without waiting for the disk, for a file that is of no use after a crash.
void write_scratch_file(const std::string& path, const std::function<void(std::ostream&)>& write);

/// Throws the InputError that writing would, so that it can come before long work.
void require_writable(const std::string& path);

/// The extension in lower case, with its dot. A device such as /dev/stdout counts as .json.
std::string extension_of(const std::string& path);

}  // namespace katspp::base
