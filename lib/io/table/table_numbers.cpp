#include "lib/io/table/table_numbers.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"
#include "lib/io/table/table_cells.hpp"

namespace katspp::io {
namespace {

char other_mark_than(char mark) {
  return mark == '.' ? ',' : '.';
}

/// Removes a mark between thousands from the start of `text`, if one is there.
bool take_group_mark(std::string_view& text, char mark) {
  for (const std::string_view group :
       {mark == '.' ? "," : ".", " ", "'", "’", "\u00A0", "\u202F"}) {
    if (text.starts_with(group)) {
      text.remove_prefix(group.size());
      return true;
    }
  }
  return false;
}

std::string_view take_digit_run(std::string_view& text) {
  const std::string_view run = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(run.size());
  return run;
}

}  // namespace

std::optional<Number> parse_styled_number(std::string_view text, char mark) {
  if (const std::optional<Number> plain = parse_number(text, mark)) {
    return plain;
  }
  std::string digits = text.starts_with('-') ? "-" : "";
  text.remove_prefix(digits.size());
  const std::string_view first = take_digit_run(text);
  if (first.empty() || first.size() > 3 || first[0] == '0') {
    return std::nullopt;
  }
  for (digits += first; take_group_mark(text, mark);) {
    const std::string_view group = take_digit_run(text);
    if (group.size() != 3) {
      return std::nullopt;
    }
    digits += group;
  }
  return parse_number(digits += text, mark);
}

void DecimalMarkFinder::observe(std::string_view content) {
  if (is_settled() || content.find_first_of(".,") == std::string_view::npos) {
    return;
  }
  const bool with_point = parse_styled_number(content, '.').has_value();
  const bool with_comma = parse_styled_number(content, ',').has_value();
  if (with_point != with_comma) {
    mark_ = with_point ? '.' : ',';
  } else if (with_point) {
    std::string_view& doubtful =
        content.find(',') != std::string_view::npos ? doubtful_comma_ : doubtful_point_;
    doubtful = doubtful.empty() ? content : doubtful;
  }
}

char DecimalMarkFinder::mark(const Source& source, char separator) const {
  if (is_settled()) {
    return mark_;
  }
  if (doubtful_comma_.empty()) {
    if (separator == ';' && !doubtful_point_.empty()) {
      source.notice(fmt::format("the point in {} is read as a decimal point, not as thousands",
                                text::excerpt(doubtful_point_)));
    }
    return '.';
  }
  // Spreadsheets part cells with semicolons where the comma is the decimal mark.
  if (separator != ';' || !doubtful_point_.empty()) {
    source.fail_at(doubtful_comma_,
                   fmt::format("{} is ambiguous: the comma may mark decimals or thousands; save "
                               "the numbers with a decimal point and without grouping",
                               text::excerpt(doubtful_comma_)));
  }
  source.notice(fmt::format("the comma in {} is read as a decimal comma, not as thousands",
                            text::excerpt(doubtful_comma_)));
  return ',';
}

void read_styled_cell(const Source& source, std::string_view cell, char mark, Node row, Node column,
                      MatrixBuilder& builder) {
  const std::string_view content = content_of(cell);
  if (content.empty() || builder.ignores(row, column)) {
    return;
  }
  if (const std::optional<Number> number = parse_styled_number(content, mark)) {
    builder.set(row, column, *number, content);
  } else if (parse_styled_number(content, other_mark_than(mark))) {
    source.fail_at(content, fmt::format("{} does not use '{}' as its decimal mark, as earlier "
                                        "cells do",
                                        text::excerpt(content), mark));
  } else if (!is_gap(content)) {
    builder.read(row, column, content);
  }
}

}  // namespace katspp::io
