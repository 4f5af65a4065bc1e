// The cells of one table as numbers, all with one decimal mark and in one unit.
#pragma once

#include "lib/io/matrix/cells.hpp"

namespace katspp::io {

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

/// First observes the cells, then settles how they are written, and then reads them.
class CostReader {
 public:
  explicit CostReader(const Source& source) : source_(&source), missing_(source.options.missing) {}

  void observe(std::string_view cell);
  [[nodiscard]] bool knows_mark() const { return marks_.is_settled(); }
  /// Gives a notice of any unit.
  void settle(char separator);

  /// Refuses a cell that is neither a cost nor missing. `column` counts from 0.
  [[nodiscard]] Cell read(std::string_view cell, int column) const;
  /// A quick way for most cells of a matrix. Nothing for those that need read().
  [[nodiscard]] std::optional<Number> plain(std::string_view cell) const {
    return is_plain_ ? parse_number(cell, mark_) : std::nullopt;
  }

 private:
  const Source* source_;
  MissingValue missing_;
  DecimalMarkFinder marks_;
  char mark_ = '.';
  bool is_plain_ = true;
  std::string_view unit_;
  std::string_view short_clock_;
};

}  // namespace katspp::io
