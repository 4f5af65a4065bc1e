// Reading a whole file.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace katspp::base {

/// What messages call the input at `path`.
std::string input_name(const std::string& path);

/// The bytes of a file, or of standard input for "-". `inspect_start` sees the first of them, and
/// may throw. Throws InputError with the file and the cause.
std::string read_file(const std::string& path,
                      const std::function<void(std::string_view)>& inspect_start = {});

/// For files of /proc and /sys, which may be absent or vanish: empty if it cannot be read.
std::string read_file_if_any(const std::string& path);

/// Throws InputError if an input of this size would leave too little memory to parse it.
void require_input_size(std::string_view name, std::size_t bytes);

}  // namespace katspp::base
