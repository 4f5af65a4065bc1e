#include "lib/io/matrix/cost_rows.hpp"

#include <array>
#include <charconv>

namespace katspp::io {

std::string cost_row(const Instance& instance, Node from, char separator,
                     std::string_view missing) {
  std::string row;
  std::array<char, 20> digits{};
  for (Node to = 0; to < instance.costs.size(); ++to) {
    const Cost cost = instance.costs(from, to);
    if (to > 0) {
      row += separator;
    }
    if (cost == kMissing) {
      row += missing;
    } else if (instance.decimals > 0) {
      row += format_cost(cost, instance.decimals);
    } else {
      const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), cost).ptr;
      row.append(digits.data(), end - digits.data());
    }
  }
  return row;
}

}  // namespace katspp::io
