// Looking things up by name, with help for the mistyped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "katspp/error.hpp"

namespace katspp::text {

/// "unknown KIND 'NAME'; did you mean 'NEAREST'?", and the valid names if they are few.
std::string unknown_name_message(std::string_view kind, std::string_view name,
                                 const std::vector<std::string>& valid);

/// The entry whose `name` member matches. Throws InputError if there is none.
template <typename Table>
const auto& find_named(const Table& table, std::string_view kind, std::string_view name) {
  for (const auto& entry : table) {
    if (entry.name == name) {
      return entry;
    }
  }
  std::vector<std::string> valid;
  valid.reserve(table.size());
  for (const auto& entry : table) {
    valid.emplace_back(entry.name);
  }
  throw InputError(unknown_name_message(kind, name, valid));
}

}  // namespace katspp::text
