#include "lib/base/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace katspp::text {
namespace {

constexpr std::size_t kMostNamesListed = 24;
constexpr std::size_t kMostLettersCompared = 100;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string unknown_name_message(std::string_view kind, std::string_view name,
                                 const std::vector<std::string>& valid) {
  std::string message = fmt::format("unknown {} '{}'", kind, name);
  if (valid.empty()) {
    return message;
  }
  const auto distance = [name](std::string_view other) {
    return edit_distance(name.substr(0, kMostLettersCompared),
                         other.substr(0, kMostLettersCompared));
  };
  message += fmt::format("; did you mean '{}'?", *std::ranges::min_element(valid, {}, distance));
  if (valid.size() > 1 && valid.size() <= kMostNamesListed) {
    message += fmt::format(" (valid: {})", fmt::join(valid, ", "));
  }
  return message;
}

}  // namespace katspp::text
