// A matrix as a run of numbers in which line ends mean nothing, as in TSPLIB and OR-Library.
#pragma once

#include <array>
#include <string_view>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

struct StreamLayout {
  std::string_view name;
  /// The cells of each row that are given. A triangle by columns is its mirror image by rows.
  bool below;
  bool diagonal;
  bool above;

  [[nodiscard]] std::size_t number_count(std::size_t size) const {
    return size * (size - 1) / 2 * (below && above ? 2 : 1) + (diagonal ? size : 0);
  }
};

inline constexpr StreamLayout kFullMatrix = {"FULL_MATRIX", true, true, true};

inline constexpr std::array<StreamLayout, 9> kStreamLayouts = {{
    kFullMatrix,
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

std::size_t count_words(std::string_view text);

/// `numbers` must hold exactly the words that the layout calls for.
Instance read_number_stream(const Source& source, std::string_view numbers, int size,
                            const StreamLayout& layout);

}  // namespace katspp::io
