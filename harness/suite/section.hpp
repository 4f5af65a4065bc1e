// One table of a suite file, with errors that name their line. Keeps toml++ to a single source.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generators/families.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::suite {

class Section {
 public:
  /// The top table. Throws InputError if `text` is not TOML.
  static Section parse(std::string_view text, const std::string& source);

  [[nodiscard]] bool has(std::string_view key) const { return entries_.contains(key); }
  /// Throws InputError, with the nearest valid key, for a key that is not among `valid`.
  void allow_only(const std::vector<std::string>& valid) const;

  /// The tables of `[[key]]`.
  [[nodiscard]] std::vector<Section> tables(std::string_view key) const;
  /// A list's items, or the one value. Empty if the key is absent.
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
  /// One value, not a list.
  [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
  /// The product of those `axes` that are present, the last one varying fastest.
  [[nodiscard]] std::vector<Parameters> combinations(const std::vector<std::string>& axes) const;

  // Each of these interprets one value of `key`, and fails at that key's line.
  [[nodiscard]] int integer(std::string_view key, const std::string& value, int lowest,
                            int highest) const;
  [[nodiscard]] double positive(std::string_view key, const std::string& value) const;
  template <typename Enum, std::size_t Count>
  Enum choice(std::string_view key, const std::string& value,
              const text::EnumNames<Enum, Count>& names) const {
    return at(key, [&] { return names.parse(key, value); });
  }
  [[nodiscard]] bool flag(std::string_view key, const std::string& value) const;

  /// Throws InputError at the line of `key`, or at the table's if it has no such key.
  [[noreturn]] void fail(std::string_view key, const std::string& message) const;

  /// Returns `action()`, and gives an InputError from it the line of `key`.
  template <typename Action>
  decltype(auto) at(std::string_view key, Action&& action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(key, error.what());
    }
  }

 private:
  friend class SectionBuilder;

  struct Entry {
    unsigned line = 0;
    bool is_list = false;
    std::vector<std::string> values;
    std::vector<Section> tables;
  };

  std::string source_;
  unsigned line_ = 1;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace katspp::suite
