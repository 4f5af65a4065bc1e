// Telling UTF-8 from other bytes, and showing any text safely on a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace katspp::text {

inline constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

/// The length of the well-formed character that starts `text`, or 0 if none does.
std::size_t utf8_length(std::string_view text);

constexpr bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The first `longest` bytes, or fewer so as not to split a character.
std::string_view whole_characters(std::string_view text, std::size_t longest);

/// The text with U+FFFD for each byte that is not UTF-8.
std::string valid_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t code_point);

/// The text on one line, with control characters and stray bytes as escapes such as \n and \x1b.
std::string printable(std::string_view text);

/// For messages: printable, shortened, and in single quotes.
std::string excerpt(std::string_view text);

}  // namespace katspp::text
