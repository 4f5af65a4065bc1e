// Words, numbers and tables for people, on a terminal or in Markdown. Users' text stays text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace katspp::report {

/// Printable on one line, and cut with "…" after about `longest` bytes.
std::string one_line(std::string_view text, std::size_t longest = 200);

/// Markdown that shows `text` as it is, in a paragraph, heading or table.
std::string markdown_text(std::string_view text);

/// Three digits and a unit: "1.25 ms".
std::string duration_text(double seconds);

/// "12.5 MiB".
std::string memory_text(double bytes);

struct Table {
  std::vector<std::string> header;
  /// For each column, 'l' to align it left or 'r' to align it right.
  std::string alignment;
  std::vector<std::vector<std::string>> rows;
  /// Rows that did not fit.
  std::size_t omitted = 0;

  /// Makes each cell one line, and keeps the first few hundred rows.
  void add(std::vector<std::string> row);
};

std::string plain_table(const Table& table);
std::string markdown_table(const Table& table);

}  // namespace katspp::report
