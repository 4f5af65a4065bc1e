// Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5 or 1 234,5.
#pragma once

#include <optional>
#include <string_view>

#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {

/// A number with this decimal mark, whose thousands may be grouped.
std::optional<Number> parse_styled_number(std::string_view text, char mark);

/// Finds a table's decimal mark from the first cell that can be read in only one way.
class DecimalMarkFinder {
 public:
  void observe(std::string_view content);
  [[nodiscard]] bool is_settled() const { return mark_ != 0; }
  /// Refuses a table in which 1,234 may mean either.
  [[nodiscard]] char mark(const Source& source, char separator) const;

 private:
  char mark_ = 0;
  std::string_view doubtful_comma_;
  std::string_view doubtful_point_;
};

/// Sets one cost from a cell that is not a plain number: grouped, quoted, a gap, or refused.
void read_styled_cell(const Source& source, std::string_view cell, char mark, Node row, Node column,
                      MatrixBuilder& builder);

}  // namespace katspp::io
