// From bytes, however an editor saved them, to UTF-8 text.
#pragma once

#include <string>
#include <string_view>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

/// The source's text as UTF-8, without a byte-order mark or a Markdown fence. It is copied into
/// `storage` only if it was UTF-16, UTF-32 or Windows-1252. Refuses an empty text.
std::string_view decoded(const Source& source, std::string& storage);

}  // namespace katspp::io
