#include "lib/io/matrix/number_stream.hpp"

#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {

std::size_t count_words(std::string_view text) {
  std::size_t count = text.empty() || text::is_space(text[0]) ? 0 : 1;
  for (std::size_t at = 1; at < text.size(); ++at) {
    count += static_cast<int>(text::is_space(text[at - 1])) &
             static_cast<int>(!text::is_space(text[at]));
  }
  return count;
}

Instance read_number_stream(const Source& source, std::string_view numbers, int size,
                            const StreamLayout& layout) {
  MatrixBuilder builder(source, size);
  const int gap = layout.diagonal ? 0 : 1;
  for (Node row = 0; row < size; ++row) {
    const Node last = layout.above ? size - 1 : row - gap;
    for (Node column = layout.below ? 0 : row + gap; column <= last; ++column) {
      builder.read(row, column, text::take_word(numbers));
    }
    if (!layout.diagonal) {
      builder.set(row, row, Number(), {});
    }
  }
  if (layout.above != layout.below) {
    builder.mirror(layout.above);
  }
  Instance instance = std::move(builder).finish();
  notice_missing_arcs(source, instance.costs);
  return instance;
}

}  // namespace katspp::io
