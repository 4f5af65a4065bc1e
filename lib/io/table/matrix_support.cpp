// How likely a layout is. Words outweigh any diagonal, and numbers are costs when in doubt.
#include <algorithm>
#include <set>

#include "lib/io/matrix/column_titles.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/table/matrix_layout.hpp"

namespace katspp::io {
namespace {

// Support is in rough bits of evidence, against the same cells as costs.
constexpr int kNil = 4;
constexpr int kBlank = 1;
constexpr int kOutOfPlace = -2;
constexpr int kLikely = 3;
constexpr int kSquare = 6;
constexpr int kWords = 8;
constexpr int kNoLabels = -8;
constexpr int kMisfit = -10;
/// For a header that no layout may pass over, whatever its diagonal.
constexpr int kCertain = 100;

/// A diagonal is nil or even, and the arcs beside it are not. Any uneven one is as good as another.
int diagonal_support(const MatrixLayout& layout, const Fields& diagonal) {
  const int number = is_even(diagonal) ? kLikely : kOutOfPlace;
  const int blank = diagonal.empty() || diagonal[0].empty() ? kBlank : kOutOfPlace;
  int support = layout.rows.back() == kAbsent ? kBlank - blank : 0;
  for (const std::string_view cell : diagonal) {
    support += cell.empty() ? blank : (is_nil(cell) ? kNil : number);
  }
  const Fields above = layout.line(0, 1, 1, 1);
  const Fields below = layout.line(1, 0, 1, 1);
  for (std::size_t i = 0; i < std::min(above.size(), below.size()); ++i) {
    const bool is_void = above[i].empty() ? is_nil(below[i]) : below[i].empty() && is_nil(above[i]);
    support -= is_void ? kLikely : 0;
  }
  return std::max(support, -kNil);
}

bool has_name(const Grid& grid, const Fields& labels) {
  return std::ranges::any_of(labels, [&](auto label) { return grid.is_name(content_of(label)); });
}

/// Unless a diagonal or a corner backs them, numbers must count far: costs such as 1, 2, 3 are
/// common.
int side_support(const Grid& grid, Fields labels, bool is_backed) {
  constexpr int kLongCount = 5;
  const auto size = std::ssize(labels);
  if (size == 0 || has_name(grid, labels)) {
    const auto numbers = std::ranges::count_if(
        labels, [](auto it) { return parse_number(content_of(it)).has_value(); });
    const auto words =
        std::ranges::count_if(labels, [&](auto it) { return grid.is_word(content_of(it)); });
    if (2 * words > size || (words > 0 && numbers == 0)) {
      return kWords;
    }
    // A depot often has a name where the others count from 1.
    std::ranges::replace(labels, size > 0 ? labels[0] : "", std::string_view("0"));
    return is_backed && numbering_of(labels) == Numbering::kConsecutive ? kLikely + kNil : 0;
  }
  const Numbering numbering = numbering_of(labels);
  if (!is_backed) {
    return numbering < Numbering::kConsecutive || size < 3 ? kNoLabels
                                                           : -kLikely * int{size < kLongCount};
  }
  constexpr std::array kOfTwo = {kNoLabels, -kLikely, -kLikely, -1};
  constexpr std::array kOfMore = {kNoLabels, -kLikely, -1, kLikely};
  return (size > 2 ? kOfMore : kOfTwo).at(static_cast<int>(numbering));
}

/// A row of words that spans the costs is no title, unless it repeats a unit.
int header_support(const MatrixLayout& layout, bool is_backed) {
  const Grid& grid = *layout.grid;
  const Fields labels = layout.column_labels();
  if (!layout.has_header() || grid[layout.header].is_data) {
    return side_support(grid, labels, is_backed);
  }
  if (2 * std::set(labels.begin(), labels.end()).size() <= labels.size()) {
    return kOutOfPlace;
  }
  // Between spaces, a title has any number of words.
  const bool is_sized = grid.dialect().separator != ' ' || layout.misfit.empty();
  const bool spans = layout.right >= std::max(layout.filled(0), layout.filled(layout.height() - 1));
  return is_sized && spans && grid[layout.header].filled > 1 ? kCertain : kWords;
}

/// Whether the corner is left out, or is neither a cost nor the start of the diagonal.
bool is_own_corner(const MatrixLayout& layout, std::string_view corner) {
  const Grid& grid = *layout.grid;
  bool is_unlike = layout.shift > 0;
  for (int i = 0; i < std::min({layout.height(), layout.breadth(), kRowsJudged}); ++i) {
    is_unlike |=
        layout.rows[i] != kAbsent && grid.content(layout.rows[i], layout.left + i) != corner;
  }
  return is_unlike &&
         (!grid.is_cost(corner) || (is_gap(corner) && layout.routing() && layout.breadth() > 2));
}

/// For labels on both sides. The first row of a symmetric matrix repeats its first column too, so
/// numbers need a corner that is unlike the diagonal, or costs that are not symmetric.
int frame_support(const MatrixLayout& layout) {
  const Grid& grid = *layout.grid;
  const std::string_view corner = content_of(layout.heading(layout.label_column));
  const bool is_own = is_own_corner(layout, corner);
  if (layout.matched && (is_own || has_name(grid, layout.column_labels()))) {
    return has_name(grid, layout.column_labels()) ? 2 * kCertain : (kNil + 1) * layout.height();
  }
  const bool has_words = !grid[layout.header].is_data || has_name(grid, layout.row_labels());
  const bool is_backed = layout.routing() || (is_own && !has_words);
  const int down = side_support(grid, layout.row_labels(), is_backed);
  const int across = header_support(layout, is_backed);
  const auto [worse, better] = std::minmax(down, across);
  const bool is_titled = layout.shift == 0 && (corner.empty() || naming_rank(corner) > 0);
  if (better >= kWords && is_titled) {
    return better + std::max(worse, kSquare + kNil);
  }
  if (worse == kNoLabels || (better < kWords && !is_own && !corner.empty())) {
    return worse + kOutOfPlace;
  }
  if (better >= kWords) {
    return better + worse;
  }
  if (is_own) {
    return grid.is_name(corner) ? kLikely + (is_titled ? kSquare : 0) : down + across + kNil;
  }
  const bool is_skewed = layout.line(0, 0, 0, 1) != layout.line(0, 0, 1, 0);
  return down + (layout.matched ? (is_skewed ? kLikely * layout.breadth() : kBlank) : across);
}

/// Without words, routing needs labels that resemble a numbering, and an even diagonal.
bool lacks_evidence(const MatrixLayout& layout, int support, const Fields& diagonal) {
  if (layout.labels() == Labels::kNone) {
    return diagonal.size() > 1 && diagonal[0].empty() && !diagonal[1].empty();
  }
  const bool is_named =
      has_name(*layout.grid, layout.row_labels()) || has_name(*layout.grid, layout.column_labels());
  return support <= kNoLabels || (!is_named && support <= kLikely && !is_even(diagonal)) ||
         (layout.labels() == Labels::kBoth && support < 0 && !layout.matched);
}

}  // namespace

void weigh_matrix(MatrixLayout& layout, bool labels_are_stated) {
  const Grid& grid = *layout.grid;
  const Fields diagonal = layout.diagonal();
  const int shape = layout.routing()
                        ? diagonal_support(layout, diagonal)
                        : kSquare * int{layout.height() == layout.breadth() && layout.height() > 1};
  const bool needs_diagonal = layout.is_triangle && !layout.matched;
  if (needs_diagonal && shape < 0 && is_even(diagonal)) {
    layout.reject(layout.rows[0], "the triangle has a diagonal, and lacks a row");
  }
  const int labels = layout.labels() == Labels::kBoth
                         ? frame_support(layout)
                         : side_support(grid, layout.row_labels(), layout.routing()) +
                               header_support(layout, layout.routing());
  if (layout.routing() && !labels_are_stated && lacks_evidence(layout, labels, diagonal)) {
    layout.reject(layout.has_header() ? layout.header : layout.rows[0], kAmbiguousLabels);
  }
  layout.support += labels + shape + (layout.misfit.empty() ? 0 : kMisfit);
  if (layout.routing()) {
    // A lone node is no routing problem. A word alone is rather a title above, and a node below.
    const bool takes_title =
        !layout.matched && layout.rows[0] != kAbsent && !grid[layout.rows[0]].is_data;
    const bool loses_node = layout.is_label_row(std::ranges::max(layout.rows) + 1);
    layout.support -=
        kNil * int{takes_title} + kWords * (int{layout.breadth() == 1} + 2 * int{loses_node});
  }
  // This keeps its support, so that the same cells do not pass for a triangle of another size.
  if (needs_diagonal && !is_even(diagonal)) {
    layout.reject(layout.rows[0], "the triangle is ambiguous: only some of its edge is 0");
  }
}

}  // namespace katspp::io
