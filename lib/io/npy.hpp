// NumPy's .npy files.
#pragma once

#include <iosfwd>
#include <string_view>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

bool looks_like_npy(std::string_view bytes);
Instance read_npy(const Source& source);
void write_npy(std::ostream& out, const Instance& instance);

}  // namespace katspp::io
