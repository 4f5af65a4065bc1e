#include "harness/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::report {
namespace {

constexpr std::size_t kMostTableRows = 300;
constexpr std::size_t kLongestCell = 300;

std::size_t character_count(std::string_view text) {
  return text.size() - std::ranges::count_if(text, text::continues_character);
}

std::string padded_row(const std::vector<std::string>& cells, const Table& table,
                       const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::string padding(widths[column] - character_count(cells[column]), ' ');
    line += table.alignment[column] == 'r' ? padding + cells[column] : cells[column] + padding;
    line += "  ";
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

std::string markdown_row(const std::vector<std::string>& cells) {
  std::string line = "|";
  for (const std::string& cell : cells) {
    line += fmt::format(" {} |", markdown_text(cell));
  }
  return line + '\n';
}

}  // namespace

std::string one_line(std::string_view text, std::size_t longest) {
  std::string line = text::printable(text);
  if (line.size() <= longest) {
    return line;
  }
  return std::string(text::whole_characters(line, longest)) + "…";
}

std::string markdown_text(std::string_view text) {
  constexpr std::string_view kMarkup = "\\`*_[]<>|&~$#@";
  std::string escaped;
  for (const char byte : text::printable(text)) {
    // An escaped slash keeps an address from becoming a link.
    if (kMarkup.find(byte) != std::string_view::npos || (byte == '/' && escaped.ends_with(':'))) {
      escaped += '\\';
    }
    escaped += byte;
  }
  return escaped;
}

std::string duration_text(double seconds) {
  const char* unit = "s";
  for (const char* smaller : {"ms", "µs", "ns"}) {
    if (seconds > 0 && seconds < 1) {
      seconds *= 1000;
      unit = smaller;
    }
  }
  return fmt::format("{:.{}f} {}", seconds, seconds >= 100 ? 0 : seconds >= 10 ? 1 : 2, unit);
}

std::string memory_text(double bytes) {
  return fmt::format("{:.1f} MiB", bytes / (1U << 20U));
}

void Table::add(std::vector<std::string> row) {
  if (rows.size() == kMostTableRows) {
    ++omitted;
    return;
  }
  for (std::string& cell : row) {
    cell = one_line(cell, kLongestCell);
  }
  rows.push_back(std::move(row));
}

std::string plain_table(const Table& table) {
  std::vector<std::size_t> widths(table.header.size());
  for (std::size_t column = 0; column < widths.size(); ++column) {
    widths[column] = character_count(table.header[column]);
    for (const auto& row : table.rows) {
      widths[column] = std::max(widths[column], character_count(row[column]));
    }
  }
  std::string text = padded_row(table.header, table, widths);
  for (const auto& row : table.rows) {
    text += padded_row(row, table, widths);
  }
  return table.omitted == 0 ? text
                            : text + "and " + text::counted(table.omitted, "more row") + "\n";
}

std::string markdown_table(const Table& table) {
  std::string text = markdown_row(table.header) + '|';
  for (const char side : table.alignment) {
    text += side == 'r' ? "---:|" : "---|";
  }
  text += '\n';
  for (const auto& row : table.rows) {
    text += markdown_row(row);
  }
  return table.omitted == 0 ? text
                            : text + "\nAnd " + text::counted(table.omitted, "more row") + ".\n";
}

}  // namespace katspp::report
