#include "lib/base/text/wording.hpp"

#include <fmt/core.h>

namespace katspp::text {

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t kMostListed = 12;
  std::string list;
  for (std::size_t i = 0; i < items.size() && i < kMostListed; ++i) {
    list += (i > 0 ? ", " : "") + items[i];
  }
  if (items.size() > kMostListed) {
    list += fmt::format(" and {} more", items.size() - kMostListed);
  }
  return list;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace katspp::text
