// Users' text in JSON.
#pragma once

#include <string>
#include <string_view>

namespace katspp::text {

/// A JSON string literal, quotes included. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace katspp::text
