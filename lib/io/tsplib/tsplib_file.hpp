// The outline of a TSPLIB or VRPLIB file: keywords with values, and sections of numbers.
//
// G. Reinelt, "TSPLIB 95". Keywords may come in any order and letter case, with or without a colon.
// A list of He and Hao's mTSP benchmark has one line for them all, as in "kroA200 EUC_2D 200 3".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

class TsplibFile {
 public:
  struct Entry {
    /// In upper case.
    std::string keyword;
    /// The rest of the line, or a section's data.
    std::string_view value;
  };

  /// The source must outlive the file.
  explicit TsplibFile(const Source& source);

  /// Whether this is a list of the mTSP benchmark, whose distances in the plane are not rounded.
  [[nodiscard]] bool is_benchmark_list() const { return is_benchmark_list_; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// Refuses a keyword that is given twice with different values.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view keyword) const;
  /// The first word of a value in upper case, or empty.
  [[nodiscard]] std::string word(std::string_view keyword) const;
  /// Refuses anything but a whole number from 1 to `highest`.
  [[nodiscard]] std::optional<int> count(std::string_view keyword, int highest) const;

 private:
  const Source* source_;
  std::vector<Entry> entries_;
  bool is_benchmark_list_ = false;
};

}  // namespace katspp::io
