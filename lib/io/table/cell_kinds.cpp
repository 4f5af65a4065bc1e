#include "lib/io/table/cell_kinds.hpp"

#include <set>

#include "lib/base/text/csv_text.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/matrix/written_number.hpp"

namespace katspp::io {

std::string_view content_of(std::string_view cell) {
  const bool is_quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return is_quoted ? text::trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

std::string label_of(std::string_view cell) {
  std::string label;
  if (content_of(cell).size() == cell.size()) {
    label = cell;
  } else {
    for (std::size_t at = 1; at + 1 < cell.size(); ++at) {
      // A line break is the same label under any system's line ends.
      const std::string_view two = cell.substr(at, 2);
      at += (two == "\"\"" && at + 2 < cell.size()) || two == "\r\n" ? 1 : 0;
      label += cell[at] == '\r' ? '\n' : cell[at];
    }
  }
  return label.starts_with('\'') && text::starts_like_formula(label) ? label.substr(1) : label;
}

std::vector<std::string> labels_of(const Fields& cells) {
  std::vector<std::string> labels(cells.size());
  std::ranges::transform(cells, labels.begin(), label_of);
  return labels;
}

bool is_gap(std::string_view content) {
  return text::is_one_of(content, {"-", "–", "—", "NaT"}) || is_missing_word(content);
}

bool is_value(std::string_view content) {
  return parse_styled_number(content, '.') || parse_styled_number(content, ',') || is_gap(content);
}

bool has_unit(std::string_view content) {
  return !parse_number(content) && (parse_quantity(content, '.') || parse_quantity(content, ','));
}

bool is_nil(std::string_view content) {
  const bool has_no_amount = content.find_first_of("123456789") == std::string_view::npos;
  return text::is_one_of(content, {"", "x", "X", "*"}) ||
         (has_no_amount && (is_value(content) || has_unit(content)));
}

bool is_total(std::string_view content) {
  content.remove_suffix(content.ends_with(':') ? 1 : 0);
  return text::is_one_of(text::lower_case(content),
                         {"total", "totals", "grand total", "sum", "all", "average", "mean",
                          "summe", "gesamt", "totale", "totaal"});
}

bool is_footnote(std::string_view content) {
  constexpr int kMostSpacesInName = 3;
  const std::string lower = text::lower_case(content);
  return lower.find_first_of("*#(") == 0 || lower.find(": ") != std::string::npos ||
         is_total(lower) || text::is_one_of(lower, {"end", "eof", "notes"}) ||
         std::count(lower.begin(), lower.end(), ' ') > kMostSpacesInName;
}

bool is_rule(std::string_view label, std::string_view row) {
  return text::is_one_of(content_of(label), {"", "-"}) && std::ranges::none_of(row, text::is_digit);
}

bool is_even(Fields contents) {
  constexpr double kLeastStandIn = 999;
  std::erase(contents, "");
  if (std::ranges::all_of(contents, is_nil)) {
    return true;
  }
  const double value = parse_real(contents[0]).value_or(0);
  const std::size_t least = value >= kLeastStandIn || value < 0 ? 2 : 3;
  return contents.size() >= least && contents == Fields(contents.size(), contents[0]);
}

Numbering numbering_of(const Fields& labels) {
  std::vector<std::int64_t> numbers;
  for (const std::string_view label : labels) {
    const std::optional<std::int64_t> number = parse_whole(label_key(label_of(label)));
    if (!number) {
      return Numbering::kNone;
    }
    numbers.push_back(*number);
  }
  const bool distinct = std::set(numbers.begin(), numbers.end()).size() == numbers.size();
  if (numbers.empty() || !std::ranges::is_sorted(numbers) || numbers[0] == numbers.back()) {
    return distinct && !numbers.empty() ? Numbering::kDistinct : Numbering::kNone;
  }
  const bool counts = distinct && (numbers[0] == 0 || numbers[0] == 1) &&
                      numbers.back() - numbers[0] + 1 == std::ssize(numbers);
  return counts ? Numbering::kConsecutive : Numbering::kRising;
}

}  // namespace katspp::io
