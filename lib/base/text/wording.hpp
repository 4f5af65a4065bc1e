// Counts and lists in sentences.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace katspp::text {

/// "a, b, c", cut short after a dozen.
std::string listed(const std::vector<std::string>& items);

/// "1 row" or "3 rows".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace katspp::text
