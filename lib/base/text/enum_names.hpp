// The names of an enum's values, from which it is both printed and parsed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/text/names.hpp"

namespace katspp::text {

template <typename Enum, std::size_t Count>
struct EnumNames {
  /// In the order of the values, which count from 0.
  std::array<std::string_view, Count> names;

  [[nodiscard]] constexpr std::string_view name(Enum value) const {
    return names.at(static_cast<std::size_t>(value));
  }

  [[nodiscard]] std::optional<Enum> find(std::string_view text) const {
    const auto found = std::find(names.begin(), names.end(), text);
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<Enum>(found - names.begin()));
  }

  /// Throws InputError, which calls the text a `kind` and offers the nearest valid name.
  [[nodiscard]] Enum parse(std::string_view kind, std::string_view text) const {
    if (const std::optional<Enum> value = find(text)) {
      return *value;
    }
    throw InputError(
        unknown_name_message(kind, text, std::vector<std::string>(names.begin(), names.end())));
  }

  /// As help shows them: "sum|makespan".
  [[nodiscard]] std::string alternatives() const {
    std::string joined;
    for (const std::string_view each : names) {
      joined.append(joined.empty() ? "" : "|").append(each);
    }
    return joined;
  }
};

}  // namespace katspp::text
