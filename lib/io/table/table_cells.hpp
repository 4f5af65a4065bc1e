// Separated text as rows and cells (RFC 4180, with any usual separator).
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace katspp::io {

/// Cells are views of the text, trimmed but with their quotes.
using Cells = std::vector<std::string_view>;

/// How a labelled CSV that we write begins. Whatever its labels hold, such a text is a matrix.
inline constexpr std::string_view kOwnCsvStart = "from/to,";

struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char separator = ',';

  /// The dialect that a "sep=" line names, which is then removed, or else the one in which the
  /// first rows hold numbers.
  static Dialect detect(std::string_view& text);

  /// Removes the first row from `text`, and returns it. A quoted cell may span lines.
  std::string_view take_row(std::string_view& text) const;
  void split(std::string_view row, Cells& cells) const;
};

/// A cell without its quotes and the space inside them.
std::string_view content_of(std::string_view cell);

/// A cell as a node's name. It undoes csv_cell().
std::string label_of(std::string_view cell);

/// A dash, or a word for a missing arc.
bool is_gap(std::string_view content);

/// A number in any style, or a gap.
bool is_value(std::string_view content);

inline bool is_word(std::string_view content) {
  return !content.empty() && !is_value(content);
}

}  // namespace katspp::io
