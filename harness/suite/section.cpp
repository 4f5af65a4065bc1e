#include "harness/suite/section.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "harness/suite/suite.hpp"
#include "lib/base/text/names.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::suite {

class SectionBuilder {
 public:
  static Section build(const toml::table& table, const std::string& source, bool is_top) {
    Section section;
    section.source_ = source;
    section.line_ = std::max(1U, table.source().begin.line);
    for (const auto& [key, node] : table) {
      Section::Entry& entry = section.entries_[std::string(key.str())];
      entry.line = key.source().begin.line;
      entry.is_list = node.is_array();
      if (is_top && node.is_table()) {
        entry.tables.push_back(build(*node.as_table(), source, false));
      } else if (!entry.is_list) {
        entry.values.push_back(text_of(node, section, key));
      } else {
        for (const toml::node& item : *node.as_array()) {
          if (is_top && item.is_table()) {
            entry.tables.push_back(build(*item.as_table(), source, false));
          } else {
            entry.values.push_back(text_of(item, section, key));
          }
        }
      }
    }
    return section;
  }

 private:
  /// A list within a list is one value, as `from = [["a", "b"]]` is "a,b".
  static std::string text_of(const toml::node& node, const Section& section, std::string_view key) {
    if (const auto* text = node.as_string()) {
      return text->get();
    }
    if (const auto* integer = node.as_integer()) {
      return std::to_string(integer->get());
    }
    if (const auto* real = node.as_floating_point()) {
      return fmt::format("{}", real->get());
    }
    if (const auto* flag = node.as_boolean()) {
      return flag->get() ? "true" : "false";
    }
    if (!node.is_array()) {
      section.fail(key, fmt::format("'{}' must be a number, a string, true or false", key));
    }
    std::string joined;
    for (const toml::node& item : *node.as_array()) {
      joined.append(joined.empty() ? "" : ",").append(text_of(item, section, key));
    }
    return joined;
  }
};

Section Section::parse(std::string_view text, const std::string& source) {
  try {
    return SectionBuilder::build(toml::parse(text), source, true);
  } catch (const toml::parse_error& error) {
    // The description is "Error while parsing PART: CAUSE", in which only the cause helps a user.
    std::string_view cause = error.description();
    if (const std::size_t colon = cause.find(": ");
        cause.starts_with("Error while") && colon != std::string_view::npos) {
      cause.remove_prefix(colon + 2);
    }
    throw InputError(fmt::format("{}:{}: invalid TOML at column {}: {}", source,
                                 error.source().begin.line, error.source().begin.column, cause));
  }
}

void Section::allow_only(const std::vector<std::string>& valid) const {
  for (const auto& [key, entry] : entries_) {
    if (std::ranges::find(valid, key) == valid.end()) {
      fail(key, text::unknown_name_message("key", key, valid));
    }
  }
}

std::vector<Section> Section::tables(std::string_view key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end()) {
    return {};
  }
  if (!found->second.values.empty()) {
    fail(key, fmt::format("'{0}' must be written as [[{0}]] tables", key));
  }
  return found->second.tables;
}

std::vector<std::string> Section::texts(std::string_view key) const {
  const auto found = entries_.find(key);
  if (found == entries_.end()) {
    return {};
  }
  if (!found->second.tables.empty()) {
    fail(key, fmt::format("'{}' must be a value, not a table", key));
  }
  if (found->second.values.empty()) {
    fail(key, fmt::format("'{}' is an empty list, which yields no job", key));
  }
  return found->second.values;
}

std::optional<std::string> Section::text(std::string_view key) const {
  if (!has(key)) {
    return std::nullopt;
  }
  if (entries_.find(key)->second.is_list) {
    fail(key, fmt::format("'{}' takes one value, not a list", key));
  }
  return texts(key).front();
}

std::vector<Parameters> Section::combinations(const std::vector<std::string>& axes) const {
  std::vector<Parameters> product(1);
  for (const std::string& axis : axes) {
    const std::vector<std::string> values = texts(axis);
    if (values.empty()) {
      continue;
    }
    if (product.size() * values.size() > kMaxCombinations) {
      fail(axis,
           fmt::format("the axes give more than {} combinations, the limit", kMaxCombinations));
    }
    std::vector<Parameters> longer;
    for (const Parameters& combination : product) {
      for (const std::string& value : values) {
        longer.emplace_back(combination).emplace(axis, value);
      }
    }
    product = std::move(longer);
  }
  return product;
}

int Section::integer(std::string_view key, const std::string& value, int lowest,
                     int highest) const {
  const std::optional<int> number = text::to_number<int>(value);
  if (!number || *number < lowest || *number > highest) {
    fail(key, fmt::format("'{}' must be a whole number from {} to {}, not '{}'", key, lowest,
                          highest, value));
  }
  return *number;
}

double Section::positive(std::string_view key, const std::string& value) const {
  const std::optional<double> number = text::to_number<double>(value);
  if (!number || !std::isfinite(*number) || *number <= 0) {
    fail(key, fmt::format("'{}' must be a number above 0, not '{}'", key, value));
  }
  return *number;
}

bool Section::flag(std::string_view key, const std::string& value) const {
  return choice(key, value, text::EnumNames<bool, 2>{"false", "true"});
}

void Section::fail(std::string_view key, const std::string& message) const {
  const auto found = entries_.find(key);
  const unsigned line = found != entries_.end() ? found->second.line : line_;
  throw InputError(fmt::format("{}:{}: {}", source_, line, message));
}

}  // namespace katspp::suite
