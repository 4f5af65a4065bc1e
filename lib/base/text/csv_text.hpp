// Users' text as a CSV cell.
#pragma once

#include <string>
#include <string_view>

namespace katspp::text {

/// Whether a spreadsheet would take the text for a formula, once past any leading apostrophes.
inline bool starts_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

/// Quoted where needed. An apostrophe keeps what starts like a formula as text in spreadsheets,
/// and the table reader removes it again. Numbers should not pass through here.
inline std::string csv_cell(std::string_view text) {
  std::string cell = starts_like_formula(text) ? "'" : "";
  for (const char letter : text) {
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  const bool plain = text.find_first_of("\",;|\t\r\n") == std::string_view::npos &&
                     !text.starts_with(' ') && !text.ends_with(' ');
  return plain ? cell : '"' + cell + '"';
}

}  // namespace katspp::text
