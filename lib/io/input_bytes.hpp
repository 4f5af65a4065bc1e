// From a path to the bytes that a reader sees.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "lib/io/source.hpp"

namespace katspp {

/// Physical memory in bytes. An input may take half of it.
std::size_t machine_memory();

/// What messages call the input at `path`.
std::string input_name(const std::string& path);

/// The whole of a file, or of standard input for "-". Throws InputError.
std::string read_bytes(const std::string& path);

/// The source's bytes, unpacked into `storage` if they are gzip. Refuses formats such as .xlsx by
/// name.
std::string_view unpacked(const Source& source, std::string& storage);

}  // namespace katspp
