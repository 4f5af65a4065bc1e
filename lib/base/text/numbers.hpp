// Numbers from text.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace katspp::text {

/// Nothing unless all of `text` is one number that fits.
template <typename Number>
std::optional<Number> to_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

}  // namespace katspp::text
