#include "lib/io/table/cost_reader.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/written_number.hpp"
#include "lib/io/table/cell_kinds.hpp"

namespace katspp::io {
void DecimalMarkFinder::observe(std::string_view content) {
  // The marks of "1 day, 2 min." are no part of a number.
  const std::size_t at = is_settled() ? content.size() : content.find_first_of(".,");
  if (at >= content.size() || at + 1 == content.size() || !text::is_digit(content[at + 1])) {
    return;
  }
  const bool with_point = parse_styled_number(content, '.') || parse_quantity(content, '.');
  const bool with_comma = parse_styled_number(content, ',') || parse_quantity(content, ',');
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

void CostReader::observe(std::string_view cell) {
  const std::string_view content = content_of(cell);
  marks_.observe(content);
  if (unit_ == kSeconds || parse_number(content)) {
    return;
  }
  for (const char mark : {'.', ','}) {
    // A later time shows that an earlier "45m" was minutes.
    const std::optional<Quantity> quantity = parse_quantity(content, mark);
    if (quantity && quantity->value.digits > 0 && (unit_.empty() || quantity->unit == kSeconds)) {
      unit_ = quantity->unit;
      short_clock_ = std::count(content.begin(), content.end(), ':') == 1 ? content : "";
    }
  }
}

void CostReader::settle(char separator) {
  mark_ = marks_.mark(*source_, separator);
  is_plain_ = unit_.empty() && source_->options.missing.empty();
  if (!short_clock_.empty()) {
    source_->notice(fmt::format(
        "{} is read as minutes and seconds, and the costs are in seconds; write hours as h:mm:ss",
        short_clock_));
  } else if (!unit_.empty()) {
    source_->notice(fmt::format("the cells have units, and the costs are in {}", unit_));
  }
}

Cell CostReader::read(std::string_view cell, int column) const {
  const std::string_view content = content_of(cell);
  if (content.empty() || is_gap(content) || missing_.matches(content)) {
    return {.text = content};
  }
  const std::optional<Number> number = parse_styled_number(content, mark_);
  if (number && (unit_.empty() || number->digits == 0 || missing_.matches(*number))) {
    return {content, *number, missing_.matches(*number)};
  }
  const std::optional<Quantity> quantity = parse_quantity(content, mark_, unit_);
  if (quantity && (quantity->unit == unit_ || quantity->value.digits == 0)) {
    return {content, quantity->value, missing_.matches(quantity->value)};
  }
  std::string cause = fmt::format("in column {} is not a number", column + 1);
  if (number || quantity) {
    cause = fmt::format("has {}, but other costs {}", number ? "no unit" : "a unit",
                        unit_.empty() ? "have none" : fmt::format("convert to {}", unit_));
  } else if (is_value(content) || has_unit(content)) {
    cause = fmt::format("does not use '{}' as its decimal mark, as earlier cells do", mark_);
  }
  source_->fail_at(content, fmt::format("{} {}", text::excerpt(content), cause));
}

}  // namespace katspp::io
