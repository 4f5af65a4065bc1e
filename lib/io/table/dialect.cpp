#include "lib/io/table/dialect.hpp"

#include <array>

#include "lib/base/text/ascii.hpp"

namespace katspp::io {
namespace {

/// In the order of preference: a comma may also be a decimal mark, and a space part of a label.
constexpr std::array<char, 5> kSeparators = {'\t', ';', '|', ',', ' '};

bool is_padding(char letter, char separator) {
  return (letter == ' ' || letter == '\t') && (letter != separator || separator == ' ');
}

bool parts_cells(char letter, char separator) {
  return letter == separator || (separator == ' ' && letter == '\t');
}

/// The end of the quoted cell that starts at `start`, or `start` if the quote is only a letter.
std::size_t quoted_end(std::string_view text, std::size_t start, char separator) {
  std::size_t close = text.find('"', start + 1);
  while (close != std::string_view::npos && text.substr(close).starts_with("\"\"")) {
    close = text.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    return start;
  }
  std::size_t next = close + 1;
  while (separator != ' ' && next < text.size() && is_padding(text[next], separator)) {
    ++next;
  }
  const bool ends =
      next == text.size() || text::is_line_end(text[next]) || parts_cells(text[next], separator);
  return ends ? close + 1 : start;
}

bool starts_cell(std::string_view text, std::size_t at, char separator) {
  while (separator != ' ' && at > 0 && is_padding(text[at - 1], separator)) {
    --at;
  }
  return at == 0 || parts_cells(text[at - 1], separator);
}

/// Several numbers in one cell show that the separator is another.
bool is_debris(std::string_view content) {
  return content.find_first_not_of("0123456789.,;| \t") == std::string_view::npos &&
         content.find_first_of(",;| \t") != std::string_view::npos && !is_value(content);
}

int rows_with_numbers(std::string_view text, Dialect dialect) {
  constexpr int kRowsSampled = 64;
  constexpr std::size_t kBytesSampledInRow = 1000;
  int score = 0;
  Fields cells;
  for (int rows = 0; rows < kRowsSampled && !text.empty();) {
    const std::string_view row = dialect.take_row(text).substr(0, kBytesSampledInRow);
    dialect.split(row, cells);
    rows += cells.size() > 1 || row.size() == kBytesSampledInRow ? 1 : 0;
    bool has_value = cells.size() > 2 && is_value(content_of(cells[0]));
    // Half of a quoted label also shows a wrong separator.
    bool has_debris = cells[0].starts_with('"') && !cells[0].ends_with('"');
    for (std::size_t i = 1; i < cells.size(); ++i) {
      const std::string_view content = content_of(cells[i]);
      has_value = has_value || is_value(content) || has_unit(content);
      has_debris = has_debris || is_debris(content);
    }
    score += has_value && !has_debris ? 1 : 0;
  }
  return score;
}

}  // namespace

Dialect Dialect::detect(std::string_view& text) {
  if (text.starts_with(kOwnCsvStart)) {
    return {};
  }
  std::string_view rest = text::without_leading_space(text);
  if (const std::string_view line = text::take_line(rest);
      line.size() >= 5 && text::lower_case(line.substr(0, 4)) == "sep=" &&
      std::string_view(",;|:~^\t ").find(line[4]) != std::string_view::npos) {
    text = rest;
    return {line[4]};
  }
  constexpr std::size_t kBytesSampled = 1U << 22U;
  std::array<int, kSeparators.size()> scores{};
  std::ranges::transform(kSeparators, scores.begin(), [&](char mark) {
    return rows_with_numbers(text.substr(0, kBytesSampled), {mark});
  });
  const int best = std::ranges::max(scores);
  const auto* const good = std::ranges::find_if(scores, [&](int it) { return 2 * it >= best; });
  return best > 0 ? Dialect{kSeparators[good - scores.begin()]} : Dialect();
}

std::string_view Dialect::take_row(std::string_view& text) const {
  const auto stops = [](char letter) {
    return static_cast<int>(letter == '\n') | static_cast<int>(letter == '\r') |
           static_cast<int>(letter == '"');
  };
  std::size_t at = text::find_sparse(text, stops);
  while (at < text.size() && text[at] == '"') {
    at = std::max(at + 1, starts_cell(text, at, separator) ? quoted_end(text, at, separator) : 0);
    at += text::find_sparse(text.substr(at), stops);
  }
  const std::string_view row = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return row;
}

void Dialect::split(std::string_view row, Fields& cells, std::size_t most) const {
  const char mark = separator;
  const char other_mark = mark == ' ' ? '\t' : mark;
  cells.clear();
  row = mark == ' ' ? text::trimmed(row) : row;
  for (std::size_t at = 0; at <= row.size() && most > 0; ++at, --most) {
    while (at < row.size() && is_padding(row[at], mark)) {
      ++at;
    }
    const std::size_t start = at;
    if (at < row.size() && row[at] == '"') {
      at = quoted_end(row, at, mark);
    }
    while (at < row.size() && row[at] != mark && row[at] != other_mark) {
      ++at;
    }
    std::size_t end = at;
    while (end > start && text::is_space(row[end - 1])) {
      --end;
    }
    cells.emplace_back(row.data() + start, end - start);
  }
}

}  // namespace katspp::io
